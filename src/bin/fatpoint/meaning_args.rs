//! The flags that decide what a point stands for.

use crate::common::positive;

// A doc comment here would become a command's help.
#[derive(Debug, clap::Args)]
pub struct MeaningArgs {
    /// Decide ranks by this fixed threshold
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
    /// Look for zeros within this distance of each point [default: a quarter of its size, or of 1]
    #[arg(long, value_name = "R", value_parser = positive)]
    reach: Option<f64>,
    /// Search long also at points that show no sign of a zero, such as the ends of diverging paths
    #[arg(long)]
    thorough: bool,
}

impl MeaningArgs {
    pub fn apply(&self, options: fatpoint::Options) -> fatpoint::Options {
        let options = self.tolerance.into_iter().fold(options, fatpoint::Options::tolerance);
        self.reach.into_iter().fold(options, fatpoint::Options::reach).thorough(self.thorough)
    }
}
