//! Cutting the later words into the pieces of a supplement.

use forthc_runtime::text::supplement::{Offer, Piece, Relocation, Supplement};
use forthc_runtime::vm::cell::CELL;
use forthc_runtime::{Addr, Primitive};

use super::{Bootstrap, Entry};

impl Bootstrap {
    /// The supplement that lies from `start` up, and that offers the words of `glossary`.
    pub(super) fn cut(&self, start: Addr, glossary: &[Entry]) -> Supplement {
        let (machine, provenance) = (&self.machine, self.machine.provenance());
        let definitions = &provenance.definitions;
        let words = &definitions[definitions.partition_point(|word| word.start < start)..];
        let piece_at = |addr: Addr| {
            let index = words.partition_point(|word| word.start <= addr);
            index.checked_sub(1).filter(|_| addr < machine.here())
        };
        let ends = words.iter().skip(1).map(|next| next.start);
        let pieces = words.iter().zip(ends.chain([machine.here()]));
        let mut pieces = Vec::from_iter(pieces.map(|(word, end)| Piece {
            name: word.name.clone(),
            bytes: machine.memory().bytes(word.start, end - word.start),
            name_field: word.header.map(|name| name.0 - word.start),
            code_field: word.xt.0 - word.start,
            is_threaded: machine.cell(word.xt.0) == Primitive::Colon.code(),
            relocations: Vec::new(),
        }));

        // Only a vocabulary of the supplement's own is searched by its links.
        let is_chained = |entry: &Entry| entry.vocabulary != super::ROOT;
        let mut pointers = self.pointers.clone();
        for (word, piece) in words.iter().zip(&mut pieces) {
            let Some(link) = word
                .header
                .map(|name| machine.dictionary().link_field(name))
            else {
                continue;
            };
            let mut entries = glossary.iter();
            if entries.any(|entry| entry.code_field == word.xt.0 && is_chained(entry)) {
                pointers.insert(link);
            } else {
                piece.bytes[usize::from(link - word.start)..][..CELL.into()].fill(0);
            }
        }
        for at in pointers {
            let target = machine.pointer(at);
            if let (Some(holder), Some(piece)) = (piece_at(at), piece_at(target)) {
                pieces[holder].relocations.push(Relocation {
                    at: at - words[holder].start,
                    piece,
                    offset: target - words[piece].start,
                });
            }
        }

        let offers = glossary.iter().filter_map(|entry| {
            let (piece, edits) = (piece_at(entry.code_field)?, is_chained(entry));
            Some((entry.name.to_ascii_uppercase(), Offer { piece, edits }))
        });
        Supplement {
            pieces,
            offers: offers.collect(),
            is_own: self.later.is_own,
            for_numbers: self.later.for_numbers.and_then(|xt| piece_at(xt.0)),
        }
    }
}
