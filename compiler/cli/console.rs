//! `forthc console`, which is `forthc run --console` with the files optional.

use forthc_runtime::process::program::Status;

use super::Failure;
use super::run::Run;

#[derive(clap::Args)]
#[command(mut_arg("files", |files| files.required_unless_present(clap::builder::Resettable::Reset)))]
#[command(mut_arg("console", |console| console.hide(true)))]
pub struct Console {
    #[command(flatten)]
    run: Run,
}

impl Console {
    pub(super) fn run(mut self) -> Result<Status, Failure> {
        self.run.running.0.console = true;
        self.run.run()
    }
}
