//! The `mgu` program.

fn main() -> std::process::ExitCode {
    mgu::main()
}
