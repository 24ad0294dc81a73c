use std::process::ExitCode;

use clap::Parser;
use forthc::cli::screens::ScreensCommand;

#[derive(Parser)]
#[command(version, about)]
enum Command {
    /// List screens, or convert them to another format
    #[command(subcommand)]
    Screens(ScreensCommand),
}

fn main() -> ExitCode {
    let Command::Screens(command) = Command::parse();
    match command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
