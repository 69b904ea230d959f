//! The `workbench` command.

/// It asks for huge pages, which spares large tables most of their page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    workbench::command_line()
}
