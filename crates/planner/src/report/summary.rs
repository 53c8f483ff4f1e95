//! The report in a sentence or two, in the lead's order: what will be late, what is planned, and what waits.

use evenhand_tables::show_count;

use super::Report;
use super::comparisons::EVEN_SPLIT;
use super::words::tasks;
use crate::count_of;

impl Report {
    pub(super) fn summarize(&self) -> String {
        let sentences = [
            self.on_deadlines(),
            Some(self.on_the_work()),
            self.backlog.sentence(),
        ];
        sentences
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// What needs the lead's attention, the worst first, each with a word or two for what it is.
    #[doc(hidden)]
    pub fn notes(&self) -> Vec<(&'static str, String)> {
        let mut notes = Vec::new();
        let has_remedies = self
            .remedies
            .as_ref()
            .is_some_and(|remedies| !remedies.is_empty());
        for group in &self.late_groups {
            let label = if group.overdue { "Overdue" } else { "Late" };
            let mut text = format!(
                "{} × {}, from {}. {}",
                group.count, group.kind, group.due, group.cause
            );
            if !has_remedies {
                text = format!("{text} {}", group.remedy.text);
            }
            notes.push((label, text));
        }
        for remedy in self.remedies.iter().flatten() {
            notes.push(("Remedy", remedy.text.clone()));
        }
        for left in self.left_over.iter().filter(|left| left.needs_decision) {
            let text = format!(
                "{} × {}. {} {}",
                left.count, left.kind, left.cause, left.remedy.text
            );
            notes.push(("Left over", text));
        }
        for breach in &self.breaches {
            let text = format!(
                "{} {} {}",
                breach.description, breach.cause, breach.remedy.text
            );
            notes.push(("Limit", text));
        }
        notes
    }

    /// `None` if nothing is pressing.
    #[doc(hidden)]
    pub fn on_deadlines(&self) -> Option<String> {
        if self.pressing == 0 {
            return None;
        }
        let late = match (self.late, self.overdue) {
            (0, 0) => "Nothing will be late".to_owned(),
            (0, _) => "Nothing more will be late".to_owned(),
            (late, _) => format!("{} will be late", tasks(late)),
        };
        if self.overdue == 0 {
            return Some(format!("{late}."));
        }
        let overdue = count_of(self.overdue, "is already overdue", "are already overdue");
        Some(match self.overdue - self.deadlines.overdue_planned {
            0 => format!("{late}; {overdue}, and will be done today."),
            waiting => format!(
                "{late}; {overdue}, of which {} will not be done today.",
                show_count(waiting)
            ),
        })
    }

    /// How much is planned, and how much of it will take longer than standard.
    #[doc(hidden)]
    pub fn on_the_work(&self) -> String {
        let left_over = match self.unassigned - self.backlog.tasks {
            0 => String::new(),
            count => format!(" and {} left over", show_count(count)),
        };
        let slow = match self.misses.round() as usize {
            0 => "none is expected to take longer than standard".to_owned(),
            count => format!("about {} will take longer than standard", show_count(count)),
        };
        let even = self
            .comparisons
            .iter()
            .find(|other| other.name == EVEN_SPLIT);
        let gain = even.map_or(0.0, |even| even.misses.round() - self.misses.round());
        let against = if gain == 0.0 {
            String::new()
        } else {
            let direction = if gain > 0.0 { "fewer" } else { "more" };
            format!(
                ", {} {direction} than if shared out equally",
                show_count(gain.abs() as usize)
            )
        };
        format!(
            "{} assigned{left_over}; {slow}{against}.",
            tasks(self.assigned)
        )
    }
}
