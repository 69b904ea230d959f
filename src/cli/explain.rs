//! `workbench explain`.

use super::arguments::Explain;
use super::outputs::Guard;
use super::{Console, Exit, flags, operands};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::spec::Spec;
use crate::teach::explain::ExplainOptions;
use std::path::Path;

/// Splits `SPEC:NAME`, unless the whole is the name of a file.
fn file_and_item(argument: &Path) -> (&Path, Option<&str>) {
    match operands::file_and_name(argument.as_os_str()) {
        Some((file, name)) => (file, Some(name)),
        None => (argument, None),
    }
}

pub(super) fn explain(
    command: &Explain,
    options: &ReadOptions,
    guard: &mut Guard,
    console: &mut Console,
) -> Result<Exit> {
    let (file, name) = file_and_item(&command.spec);
    let source = operands::source(file, options)?;
    // The guard cannot look into a pipe ahead of time.
    if let Some(output) = &command.output
        && !file.is_file()
    {
        guard.keep_named(&source, options);
        guard.permit(output)?;
    }
    let spec = Spec::from_source(source, options)?;
    console.warn(spec.warnings());
    let mut report = console.busy("verifying", || spec.verify(&options.limits));
    if let Some(name) = name {
        report = report.only(name)?;
    }
    flags::name_in_report(&mut report);
    let mut worst = Exit::unless(report.holds());
    for error in report.errors() {
        worst = worst.max(console.error(error));
    }
    if worst == Exit::Rejected {
        return Ok(worst);
    }
    let explaining = ExplainOptions {
        medium: command.medium(),
        blank: command.blank,
        show: command.show(),
        notation: Some(command.notation(report.notation)?),
        limits: options.limits,
    };
    let text = console.busy("writing", || report.explain(&explaining));
    console.deliver(&text, command.output.as_deref())?;
    Ok(worst)
}
