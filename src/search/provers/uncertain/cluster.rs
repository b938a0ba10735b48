use crate::search::{Candidate, Draft, Task};
pub fn cluster(task: &Task, candidate: &Candidate) -> Result<Draft, String> {
    crate::search::provers::division::build(task, candidate)
}
