//! `workbench-check`: checks saved certificates, with no engine linked in.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::str::FromStr;
use std::thread;
use std::time::{Duration, Instant};
use workbench_check::{Certificate, Statement, check_until};

const USAGE: &str = "\
Checks certificates that workbench saved.

Usage: workbench-check [OPTIONS] CERT...

  CERT                   a certificate file, or - for standard input
  --statement            print each statement that was checked, in full
  --jobs N               threads to use [default: all cores]
  --max-file-size BYTES  refuse a larger file [default: 4294967296]
  --timeout SECONDS      give up on a file after this time [default: never]
  --help, --version

Exit: 0 all certified, 1 one rejected, 2 bad input or usage, 3 a limit was reached.";

const VERSION: &str = concat!("workbench-check ", env!("CARGO_PKG_VERSION"));

/// An exit code. With several files, the command exits with the highest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    Rejected = 1,
    BadInput = 2,
    LimitReached = 3,
}

/// Something to tell the user, and the exit code that goes with it.
struct Report {
    status: Status,
    text: String,
}

impl Report {
    fn new(status: Status, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { status, text }
    }

    /// Prints a verdict to standard output, or an error to standard error.
    fn print(&self) {
        // A file's name or an argument may hold characters that steer a terminal.
        let shown = |c: char| match c {
            '\n' | '\\' | '\'' | '"' => c.to_string(),
            _ => c.escape_debug().to_string(),
        };
        let text: String = self.text.chars().map(shown).collect();
        // A closed pipe changes no verdict.
        let _ = match self.status {
            Status::Success | Status::Rejected => writeln!(io::stdout(), "{text}"),
            Status::BadInput | Status::LimitReached => writeln!(io::stderr(), "{text}"),
        };
    }
}

struct Options {
    files: Vec<PathBuf>,
    threads: usize,
    print_statement: bool,
    max_bytes: u64,
    timeout: Duration,
}

fn main() -> ExitCode {
    let status = match read_options(std::env::args_os().skip(1)) {
        Ok(options) => check_files(&options),
        Err(report) => {
            report.print();
            report.status
        }
    };
    ExitCode::from(status as u8)
}

/// The options; or, if there is nothing to check, the help, version or error to print instead.
fn read_options(mut arguments: impl Iterator<Item = OsString>) -> Result<Options, Report> {
    let mut options = Options {
        files: Vec::new(),
        threads: thread::available_parallelism().map_or(1, usize::from),
        print_statement: false,
        max_bytes: 1 << 32,
        timeout: Duration::MAX,
    };
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("-h" | "--help") => return Err(Report::new(Status::Success, USAGE)),
            Some("-V" | "--version") => return Err(Report::new(Status::Success, VERSION)),
            Some("--statement") => options.print_statement = true,
            Some(flag @ "--jobs") => options.threads = number(flag, arguments.next())?,
            Some(flag @ "--max-file-size") => options.max_bytes = number(flag, arguments.next())?,
            Some(flag @ "--timeout") => options.timeout = seconds(flag, arguments.next())?,
            Some(flag) if flag.starts_with("--") => return Err(bad_flag(flag)),
            _ => options.files.push(argument.into()),
        }
    }
    if options.files.is_empty() {
        return Err(Report::new(Status::BadInput, USAGE));
    }
    Ok(options)
}

/// The number that follows a flag.
fn number<T: FromStr>(flag: &str, value: Option<OsString>) -> Result<T, Report> {
    let number = value.and_then(|value| value.to_str()?.parse().ok());
    number.ok_or_else(|| bad_flag(flag))
}

/// The time that follows a flag, such as 30 or 0.5.
fn seconds(flag: &str, value: Option<OsString>) -> Result<Duration, Report> {
    Duration::try_from_secs_f64(number(flag, value)?).map_err(|_| bad_flag(flag))
}

fn bad_flag(flag: &str) -> Report {
    let text = format!("error: {flag} is unknown or lacks its number\n\n{USAGE}");
    Report::new(Status::BadInput, text)
}

fn check_files(options: &Options) -> Status {
    if io::stderr().is_terminal() {
        // The checks do not need the count, so they go on if its thread cannot start.
        let _ = thread::Builder::new().spawn(count_seconds);
    }
    let mut worst = Status::Success;
    for file in &options.files {
        let report = check_file(file, options);
        report.print();
        worst = worst.max(report.status);
    }
    worst
}

/// Shows how long the command has run. The next line of output is written over the count.
fn count_seconds() {
    for seconds in 1_u64.. {
        thread::sleep(Duration::from_secs(1));
        if write!(io::stderr(), "{seconds} s\r").is_err() {
            return;
        }
    }
}

fn check_file(path: &Path, options: &Options) -> Report {
    let name = path.display();
    let began = Instant::now();
    let certificate = match read_certificate(path, options.max_bytes) {
        Ok(certificate) => certificate,
        Err(report) => return report,
    };
    let is_late = || began.elapsed() >= options.timeout;
    let Some(verdict) = check_until(certificate, options.threads, &is_late) else {
        let seconds = options.timeout.as_secs_f64();
        let text = format!("error: {name}: no verdict within {seconds} s; raise --timeout");
        return Report::new(Status::LimitReached, text);
    };
    match verdict {
        Err(rejection) => Report::new(Status::Rejected, format!("{name}: rejected: {rejection}")),
        Ok(certified) => {
            let statement = &certified.certificate().statement;
            let mut text = String::new();
            if options.print_statement {
                text += &statement.to_string();
            }
            text += &format!("{name}: certified: {}", describe_claims(statement));
            Report::new(Status::Success, text)
        }
    }
}

fn describe_claims(statement: &Statement) -> String {
    let describe = |claim| statement.describe(claim);
    let claims: Vec<_> = statement.claims.iter().map(describe).collect();
    claims.join("; ")
}

fn read_certificate(path: &Path, max_bytes: u64) -> Result<Certificate, Report> {
    let name = path.display();
    let source = open(path).map_err(|error| {
        let text = format!("error: {name}: cannot be read: {error}");
        Report::new(Status::BadInput, text)
    })?;

    // One byte more than the limit may be read. If that byte is used, the file is too large.
    let mut source = source.take(max_bytes.saturating_add(1));
    let certificate = Certificate::read(&mut source);
    if source.limit() == 0 {
        let text = format!("error: {name}: over {max_bytes} bytes; raise --max-file-size");
        return Err(Report::new(Status::LimitReached, text));
    }
    certificate.map_err(|error| {
        // The error may quote the file, which must not be able to forge a line of output.
        let error = error.to_string().replace(char::is_control, "?");
        let cure = "`workbench verify --certs DIR` and `--cert FILE` write certificates";
        let text = format!("error: {name}: not a certificate: {error}\n  help: {cure}");
        Report::new(Status::BadInput, text)
    })
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        Ok(Box::new(io::stdin()))
    } else {
        Ok(Box::new(File::open(path)?))
    }
}
