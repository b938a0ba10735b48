//! Colour, diagnostics, the progress bar and Ctrl-C.

use std::fmt::Display;
use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

fn diagnose(label: &str, colour: AnsiColor, message: impl Display) {
    clear_progress();
    let style = colour.on_default().bold();
    // There is nowhere to report that the standard error is closed.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
}

pub fn note(message: &str) {
    diagnose("note", AnsiColor::Cyan, message);
}

pub fn error(message: impl Display) {
    diagnose("error", AnsiColor::Red, message);
}

/// The text with its verdicts in colour, if the standard output takes colour.
pub fn coloured(text: String) -> String {
    if AutoStream::choice(&io::stdout()) == ColorChoice::Never {
        return text;
    }
    let paint = |line: &str| {
        let Some((label, verdict)) = line.split_once(": ").filter(|_| line.starts_with("Point")) else {
            return format!("{line}\n");
        };
        let colour = match verdict {
            _ if verdict.contains("simple root") || verdict.starts_with("singular") => AnsiColor::Green,
            _ if verdict.starts_with("undecided") => AnsiColor::Red,
            _ if verdict.starts_with("cluster") => AnsiColor::Cyan,
            _ => AnsiColor::Yellow,
        };
        let (bold, style) = (Style::new().bold(), colour.on_default().bold());
        format!("{bold}{label}:{bold:#} {style}{verdict}{style:#}\n")
    };
    text.lines().map(paint).collect()
}

#[cfg(feature = "search")]
static BAR: std::sync::OnceLock<indicatif::ProgressBar> = std::sync::OnceLock::new();

pub fn clear_progress() {
    #[cfg(feature = "search")]
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}

/// Makes Ctrl-C stop the search, and shows its progress on a terminal once it has taken a while.
#[cfg(feature = "search")]
pub fn watch(options: fatpoint::Options) -> fatpoint::Options {
    use std::io::IsTerminal;
    use std::sync::atomic::AtomicBool;
    use std::sync::{Arc, LazyLock};
    use std::time::{Duration, Instant};

    use indicatif::{ProgressBar, ProgressStyle};
    use signal_hook::consts::SIGINT;
    use signal_hook::flag;

    static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
        // If no handler can be set, Ctrl-C ends the program as usual. So does a second one.
        let stop = Arc::default();
        let _ = flag::register_conditional_shutdown(SIGINT, 130, Arc::clone(&stop))
            .and_then(|_| flag::register(SIGINT, Arc::clone(&stop)));
        stop
    });

    let (options, start) = (options.stop_on(STOP.clone()), Instant::now());
    if !io::stderr().is_terminal() {
        return options;
    }
    options.progress(move |done, total| {
        if start.elapsed() > Duration::from_millis(250) {
            let bar = BAR.get_or_init(|| {
                let style = ProgressStyle::with_template("{bar:40} {pos}/{len}  (Ctrl-C keeps what is proved)");
                ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            });
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
    })
}
