//! The `workbench` command.

fn main() -> std::process::ExitCode {
    workbench::command_line()
}
