//! The headers that people give each field.

use crate::{Field, Role, Unit};

/// A header that is one of a field's names scores at least this. One that only contains a name scores less.
pub(crate) const NAMED: i32 = 60;

/// A header taken apart.
pub(crate) struct Header {
    /// Lower case, without the unit.
    pub(crate) words: Vec<String>,
    pub(crate) unit: Option<Unit>,
    phrase: String,
}

impl Header {
    pub(crate) fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut after_lower = false;
        for c in text.chars().take(120) {
            if c.is_uppercase() && after_lower {
                spaced.push(' ');
            }
            after_lower = c.is_lowercase();
            spaced.extend(if c.is_alphanumeric() { c } else { ' ' }.to_lowercase());
        }
        let mut words: Vec<String> = spaced.split_whitespace().map(str::to_owned).collect();
        let unit = take_unit(&mut words, text);
        Self {
            phrase: words.join(" "),
            words,
            unit,
        }
    }

    pub(crate) fn has_any(&self, words: &str) -> bool {
        words
            .split(' ')
            .any(|word| self.words.iter().any(|own| own == word))
    }

    /// How much this looks like the field's header, from 0 to 100.
    pub(crate) fn score(&self, role: Role, field: Field) -> i32 {
        let (tiers, against) = names(role, field);
        let padded = format!(" {} ", self.phrase);
        let mut best = if self.unit.is_some() && is_main_duration(role, field) {
            if self.words.is_empty() { 85 } else { 30 }
        } else {
            0
        };
        for (tier, score) in tiers.iter().zip([100, 90, NAMED]) {
            for name in tier.split('|').filter(|name| !name.is_empty()) {
                if name == self.phrase {
                    return score;
                }
                if padded.match_indices(name).any(|(at, _)| {
                    padded[..at].ends_with(' ') && padded[at + name.len()..].starts_with(' ')
                }) {
                    best = best.max(score * 55 / 100);
                }
            }
        }
        if self.has_any(against) { 0 } else { best }
    }
}

fn is_main_duration(role: Role, field: Field) -> bool {
    matches!(
        (role, field),
        (Role::History, Field::Duration)
            | (Role::Team, Field::Shift)
            | (Role::Types, Field::Baseline)
            | (Role::Times, Field::Time)
    )
}

fn take_unit(words: &mut Vec<String>, text: &str) -> Option<Unit> {
    let clocks: [(&[&str], Unit); 5] = [
        (&["hh", "mm", "ss"], Unit::Hours),
        (&["hh", "mm"], Unit::Hours),
        (&["h", "mm"], Unit::Hours),
        (&["mm", "ss"], Unit::Minutes),
        (&["m", "ss"], Unit::Minutes),
    ];
    for (pattern, unit) in clocks {
        if let Some(at) = words
            .windows(pattern.len())
            .position(|window| window == pattern)
        {
            words.drain(at..at + pattern.len());
            return Some(unit);
        }
    }
    // "Std time" is standard, "hours per day" is hours, "agent's" has no seconds, and a column "Day" holds dates.
    let is_unit = |&at: &usize| match words[at].as_str() {
        "std" | "min" => at > 0 || words.len() == 1,
        "day" | "d" => {
            text.ends_with([')', ']']) && at > 0 && words[at - 1] != "per" && !text.contains('/')
        }
        "s" => !text.contains("'s"),
        _ => true,
    };
    let (at, unit) = (0..words.len())
        .filter(is_unit)
        .find_map(|at| Some((at, Unit::from_word(&words[at])?)))?;
    words.remove(at);
    if at > 0 && ["in", "en"].contains(&words[at - 1].as_str()) {
        words.remove(at - 1);
    }
    Some(unit)
}

/// How many of the cells are, by name, the header of some field.
pub(crate) fn recognized_headers<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    let is_named = |cell: &&str| {
        let header = Header::new(cell);
        Role::ALL.iter().any(|&role| {
            role.fields()
                .iter()
                .any(|&field| header.score(role, field) >= NAMED)
        })
    };
    cells
        .take(40)
        .filter(|cell| {
            (1..40).contains(&cell.len()) && !cell.contains(|c: char| c.is_ascii_digit())
        })
        .filter(is_named)
        .count()
}

const NOT_A_DURATION: &str = "start started end ended begin finish stamp timestamp date created opened closed due zone wait \
    waiting queue q hold answer response vru ivr baseline target standard sla expected estimate estimated overrun";

/// A field's names in three tiers (the canonical one, sure ones, likely ones), and words that rule a longer header out.
fn names(role: Role, field: Field) -> ([&'static str; 3], &'static str) {
    match field {
        Field::Task => (
            [
                "task",
                "task id|id|ticket|ticket id|ticket no|ticket number|issue key|key|reference|ref|task no|task number|work item id",
                "number|case|case id|case number|claim id|claim number|claim no|item|job|incident|vorgang|nr|チケット",
            ],
            "customer agent user employee person client type category issuer of parent account",
        ),
        Field::Type => (
            [
                "type",
                "task type|category|activity|work type|issue type|ticket type|case type|claim type|call type|transaction type|\
                 request type|concept name|typ|kategorie|tipo|categoría|catégorie|activiteit|種別|種類",
                if role == Role::History {
                    "queue|topic|process|skill|kind|task|task name|reason|operation|art|aufgabe|tätigkeit|tarea|tâche|業務"
                } else {
                    "queue|topic|process|skill|kind|reason|operation|art|tätigkeit|業務"
                },
            ],
            "time date count customer",
        ),
        Field::Person => (
            [
                "person",
                "agent|assigned to|assignee|resource|org resource|employee|handled by|agent name|employee name|worker|staff|\
                 team member|handler|resolved by|completed by|mitarbeiter|bearbeiter|agente|empleado|medewerker|担当者",
                if role == Role::Team {
                    "name|full name|user|owner|server|operator|member|analyst|technician|nombre|nom|naam|氏名|名前"
                } else {
                    "user|owner|server|operator|analyst|technician|adjuster|advisor|rep|closed by|who|name|担当"
                },
            ],
            "position role group team level time date customer client created creator requester task type file product company \
             activity category queue concept case ticket",
        ),
        Field::Count => (
            [
                "count",
                "quantity|qty|volume|number of tasks|how many|anzahl|cantidad|件数",
                "waiting|tasks",
            ],
            "id",
        ),
        Field::Baseline => (
            [
                "baseline",
                "baseline time|standard time|std time|target time|target aht|target handle time|norm time|sollzeit|vorgabezeit|標準時間",
                if role == Role::Types {
                    "target|standard|norm|estimate|expected time|aht|handle time|duration|time|sla|dauer"
                } else {
                    "target|standard|norm|estimate|estimated time|original estimate|allowed time|budget"
                },
            ],
            "date",
        ),
        Field::Size => (
            ["size", "", "size factor|complexity factor"],
            "file team batch",
        ),
        Field::Priority => (
            [
                "priority",
                "prio|priorität|prioridad|priorité|優先度",
                "urgency|severity",
            ],
            "",
        ),
        Field::Due => (
            [
                "due",
                "due date|due by|due at|due time|deadline|sla due|fällig|vencimiento|échéance|期限",
                "",
            ],
            "amount",
        ),
        Field::Pinned => (["pinned", "pin|locked", ""], "code number"),
        Field::Status => (
            ["status", "task status|ticket status|estado|statut", ""],
            "customer marital payment sla",
        ),
        Field::Duration | Field::Time => (
            [
                field.name(),
                "duration|aht|handle time|handling time|time spent|time taken|processing time|service time|ser time|talk time|\
                 work time|actual time|time worked|dauer|bearbeitungszeit|duración|durée|duur|処理時間|所要時間",
                "time|elapsed|effort|actual|spent|worked|length|zeit|tiempo|temps",
            ],
            NOT_A_DURATION,
        ),
        Field::Start => (
            [
                "start",
                "start time|start date|start timestamp|started|started at|shift start|begin|beginn|inicio|début|開始",
                "from|opened|opened at|starts|entry",
            ],
            "",
        ),
        Field::End => (
            [
                "end",
                "end time|end date|end timestamp|ended|ended at|finish|finished|finished at|complete timestamp|completed|\
                 completed at|shift end|ende|fin|終了",
                "until|stop|closed|closed at|resolved|resolved at|ends|exit|complete|time timestamp",
            ],
            "by",
        ),
        Field::Date => (
            [
                "date",
                "day|work date|datum|fecha|日付",
                "timestamp|created|created at|closed|completed|resolved",
            ],
            "due birth by",
        ),
        Field::Team => (
            [
                "team",
                "team lead|team name|org group|assignment group|equipo|équipe|チーム",
                "group|department|squad",
            ],
            "member",
        ),
        Field::Shift => (
            [
                "shift",
                "shift length|working|work|per day|available|capacity|schicht|arbeitszeit|turno|勤務",
                "availability|contracted",
            ],
            "start end week weekly",
        ),
        Field::Skills => (
            [
                "skills",
                "skill|skill set|can do|qualifications|competencies|fähigkeiten|スキル",
                "types|queues|categories",
            ],
            "level",
        ),
        Field::Present => (["present", "in today|working today|anwesend", ""], ""),
        Field::Overrun => (["overrun", "expected overrun", ""], ""),
        Field::MissChance => (
            [
                "miss chance",
                "chance of a miss|miss probability",
                "miss rate",
            ],
            "",
        ),
        _ => (["", "", ""], ""),
    }
}
