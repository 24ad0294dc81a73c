//! The word graph, as text and for Graphviz.

use forthc_runtime::Addr;

use super::Subject;
use super::listing::{Listing, title};
use crate::graph::flow::Flow;
use crate::graph::{Block, End, Function, Word};

impl Subject<'_> {
    /// The lines of a block, each with its origin.
    fn lines(&self, function: &Function, block: Block) -> Vec<(String, Option<Addr>)> {
        let name = |thread| self.name(thread);
        let line = |&value| {
            (
                function.show_instruction(value, name),
                Some(function.origin_of(value)),
            )
        };
        let body = function[block].body.iter().map(line);
        body.chain([(function.show_end(block), None)]).collect()
    }

    pub(super) fn graph(&self, thread: Addr, word: &Word) -> String {
        let (function, mut listing) = (&word.function, Listing::new(self.machine, thread));
        let mut blocks = Flow::of(function).order;
        blocks.sort_by_key(|&block| function[block].cold);
        for block in blocks {
            listing.heading(&function.show_label(block));
            for (code, origin) in self.lines(function, block) {
                listing.line(&code, origin);
            }
        }
        listing.finish(word)
    }

    pub(super) fn dot(&self, thread: Addr, word: &Word) -> String {
        let function = &word.function;
        let mut dot = format!("digraph \"{}\" {{\n", escaped(&word.name));
        dot += &format!("  label=\"{}\"; labelloc=t;\n", escaped(&title(word)));
        dot += "  node [shape=box, fontname=monospace];\n";
        for block in Flow::of(function).order {
            let (lines, mut listing) = (
                self.lines(function, block),
                Listing::new(self.machine, thread),
            );
            let width = lines.iter().map(|(code, _)| code.len()).max().unwrap_or(0);
            let mut label = escaped(&function.show_label(block)) + "\\l";
            for (code, origin) in lines {
                let credit = listing.credit(origin).map(|credit| format!("; {credit}"));
                let line = format!("  {code:width$}  {}", credit.unwrap_or_default());
                label += &(escaped(line.trim_end()) + "\\l");
            }
            let style = if function[block].cold {
                ", style=dashed"
            } else {
                ""
            };
            dot += &format!("  {block} [label=\"{label}\"{style}];\n");
            for (to, label) in edges(&function[block].end) {
                dot += &format!("  {block} -> {to} [label=\"{label}\"];\n");
            }
        }
        dot + "}\n"
    }
}

fn edges(end: &End) -> Vec<(Block, String)> {
    match end {
        End::Branch(_, then, otherwise) => {
            vec![(*then, "true".into()), (*otherwise, "false".into())]
        }
        End::Switch(_, cases, default) => {
            let cases = cases.iter().map(|(case, to)| (*to, case.to_string()));
            cases.chain([(*default, "else".into())]).collect()
        }
        _ => end.successors().map(|to| (to, String::new())).collect(),
    }
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
