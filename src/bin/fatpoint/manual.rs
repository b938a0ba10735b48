//! `fatpoint completions` and `fatpoint man`.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::Command;
use crate::common::{Status, print, write_file};

#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  fatpoint completions bash > ~/.local/share/bash-completion/completions/fatpoint")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

pub fn completions(args: &Completions) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Command::command(), "fatpoint", &mut script);
    print(&String::from_utf8(script)?)?;
    Ok(true)
}

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  fatpoint man | man -l -\n  fatpoint man --output ~/.local/share/man/man1")]
pub struct Pages {
    /// Write fatpoint.1, fatpoint-certify.1 and the others to this directory
    #[arg(short, long, value_name = "DIRECTORY")]
    output: Option<PathBuf>,
}

fn page(command: &clap::Command) -> std::io::Result<(String, String)> {
    let (manual, mut text) =
        (Man::new(command.clone()).source(concat!("fatpoint ", env!("CARGO_PKG_VERSION"))), Vec::new());
    manual.render(&mut text)?;
    Ok((manual.get_filename(), String::from_utf8_lossy(&text).into_owned()))
}

pub fn pages(args: &Pages) -> Status {
    let mut root = Command::command().disable_help_subcommand(true);
    root.build();
    let Some(folder) = &args.output else {
        print(&page(&root)?.1)?;
        return Ok(true);
    };
    std::fs::create_dir_all(folder).map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
    for command in std::iter::once(&root).chain(root.get_subcommands()) {
        let (name, text) = page(command)?;
        write_file(&folder.join(name), &text)?;
    }
    Ok(true)
}
