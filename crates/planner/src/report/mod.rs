//! The current plan's figures and reasons. All of it is worked out from the plan as it stands, the lead's own moves
//! included, and none from the search that made it.

mod assignments;
mod backlog;
mod breach_causes;
mod breaches;
mod cause_words;
mod causes;
mod comparisons;
mod desk;
mod explain;
mod export;
mod figures;
mod late;
mod likely;
mod moved;
mod owners;
mod pull;
mod query;
mod remedies;
mod result;
mod risk;
mod rows;
mod suggestions;
mod summary;
mod timeline;
pub(crate) mod words;

use evenhand_solver::Load;
use typed_index_collections::TiVec;

pub use self::assignments::Assignment;
pub use self::backlog::{Backlog, Shortfall};
pub use self::breaches::Breach;
pub use self::comparisons::Comparison;
pub use self::late::{Deadlines, LateGroup};
pub use self::likely::Likely;
pub use self::moved::Moved;
pub(crate) use self::moved::moved;
pub use self::owners::Owners;
pub use self::pull::{Played, PullComparison};
pub(crate) use self::query::Selection;
pub use self::remedies::Remedy;
pub use self::result::{FullReport, PersonFigures, Report};
#[doc(hidden)]
pub use self::{
    explain::{Alternative, Explanation},
    query::{Query, Show, SortBy, Window},
    remedies::RemedySearch,
    rows::{TaskRow, Timeliness},
    timeline::{Block, TimelineRow},
};
use crate::Settings;
use crate::day::{Day, PersonId, Task};
pub(crate) use crate::planning::Queues;
use crate::planning::Seats;

/// A day with the sums that every part of the report needs.
struct Analysis<'a> {
    day: &'a Day,
    settings: &'a Settings,
    queues: &'a Queues,
    /// Whether the tables, team or limits have changed since the plan was made, or there is none.
    out_of_date: bool,
    seats: Seats,
    /// Of the tasks still to do.
    loads: TiVec<PersonId, Load>,
}

impl<'a> Analysis<'a> {
    fn new(day: &'a Day, settings: &'a Settings, queues: &'a Queues, out_of_date: bool) -> Self {
        Self {
            day,
            settings,
            queues,
            out_of_date,
            seats: Seats::new(day, settings),
            loads: day.loads(Task::doer),
        }
    }

    fn count(&self, test: impl Fn(&Task) -> bool) -> usize {
        self.day.tasks.iter().filter(|task| test(task)).count()
    }
}
