fn main() -> std::process::ExitCode {
    forthc::cli::main()
}
