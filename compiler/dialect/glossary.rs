//! What a dialect's source says about each of its words.
//!
//! A word's stack effect is the first comment with `--` after its name. Its summary is the `\`
//! comment that ends that line, or else the one that fills the line above.

use forthc_runtime::diagnose::Topic;
use forthc_runtime::{Addr, Primitive};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub vocabulary: String,
    pub code_field: Addr,
    /// Without its parentheses.
    pub effect: String,
    pub summary: String,
    pub immediate: bool,
}

impl Entry {
    pub(super) fn of_primitive(primitive: Primitive) -> Self {
        let description = primitive.describe();
        Self {
            effect: [description.takes, &["--"], description.gives]
                .concat()
                .join(" "),
            summary: description.summary.to_owned(),
            ..Self::default()
        }
    }

    pub(super) fn topic(&self, mark: &str) -> Topic {
        let mut text = format!("{}  ( {} ){mark}", self.name, self.effect);
        if self.immediate {
            text += "  immediate";
        }
        if self.vocabulary != "FORTH" {
            text += &format!("  in {}", self.vocabulary);
        }
        Topic {
            name: self.name.clone(),
            text: format!("{text}\n  {}\n", self.summary),
        }
    }

    /// Takes what the source says over what this entry says.
    pub(super) fn annotate(&mut self, line_above: &str, after_name: &str) {
        let (code, remark) = after_name
            .split_once(" \\ ")
            .map_or((after_name, None), |(code, remark)| (code, Some(remark)));
        let mut comments = code
            .split(" ( ")
            .skip(1)
            .filter_map(|comment| Some(comment.split_once(" )")?.0));
        if let Some(effect) = comments.find(|comment| comment.contains("--")) {
            effect.trim().clone_into(&mut self.effect);
        }
        if let Some(summary) = remark.or_else(|| line_above.strip_prefix("\\ ")) {
            summary.trim().clone_into(&mut self.summary);
        }
    }
}
