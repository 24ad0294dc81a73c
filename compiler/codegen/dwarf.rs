//! What debuggers, profilers and unwinders are told about an object file's functions.
//!
//! Every function gets an unwind table. With [`Lines`], each word's function also gets its Forth
//! name and a table from its instructions to the source.

use std::collections::HashMap;

use cranelift_codegen::Context;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::{UnwindInfo, systemv};
use cranelift_module::FuncId;
use cranelift_object::ObjectProduct;
use cranelift_object::object::write::{self as object, StandardSection};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use forthc_runtime::report::Quote;
use forthc_runtime::source::Place;
use forthc_runtime::{Addr, Machine};
use gimli::write::{
    Address, AttributeValue, DwarfUnit, EhFrame, EndianVec, FileId, FrameTable, LineProgram,
    LineString, Range, RangeList, RelocateWriter, Relocation, RelocationTarget, Sections,
};
use gimli::{Encoding, Format, LineEncoding, LittleEndian};

use super::CodegenError;

/// Version 4 is the newest that every debugger and linker in use reads.
const ENCODING: Encoding = Encoding {
    format: Format::Dwarf32,
    version: 4,
    address_size: 8,
};

/// How to unwind one function.
pub struct Frame(FuncId, systemv::UnwindInfo);

impl Frame {
    pub fn of(id: FuncId, context: &Context, isa: &dyn TargetIsa) -> Option<Self> {
        match context.compiled_code()?.create_unwind_info(isa) {
            Ok(Some(UnwindInfo::SystemV(info))) => Some(Self(id, info)),
            _ => None,
        }
    }
}

/// A section's bytes, and the addresses in it that the linker must fill in.
#[derive(Clone)]
struct Section(EndianVec<LittleEndian>, Vec<Relocation>);

impl Section {
    fn new() -> Self {
        Self(EndianVec::new(LittleEndian), Vec::new())
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.0
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.0
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.1.push(relocation);
    }
}

fn start_of(function: FuncId) -> Address {
    Address::Symbol {
        symbol: function.as_u32() as usize,
        addend: 0,
    }
}

/// Records `relocations` of the section `id`. `others` are the sections that they may point into.
fn relocate(
    product: &mut ObjectProduct,
    id: object::SectionId,
    relocations: &[Relocation],
    others: &HashMap<gimli::SectionId, object::SectionId>,
) -> Result<(), CodegenError> {
    for relocation in relocations {
        let (symbol, offset) = match relocation.target {
            // In a shared library, a global symbol might come to mean some other function.
            RelocationTarget::Symbol(id) => {
                let function = product.function_symbol(FuncId::from_u32(id as u32));
                let place = product.object.symbol_section_and_offset(function);
                place.expect("a function that is described is defined")
            }
            RelocationTarget::Section(other) => (product.object.section_symbol(others[&other]), 0),
        };
        let flags = RelocationFlags::Generic {
            kind: match relocation.eh_pe {
                Some(_) => RelocationKind::Relative,
                None => RelocationKind::Absolute,
            },
            encoding: RelocationEncoding::Generic,
            size: relocation.size * 8,
        };
        let relocation = object::Relocation {
            offset: relocation.offset as u64,
            symbol,
            addend: relocation.addend + offset as i64,
            flags,
        };
        let added = product.object.add_relocation(id, relocation);
        added.map_err(CodegenError::object)?;
    }
    Ok(())
}

/// Writes `.eh_frame`. Cranelift's own holds absolute addresses, which not every linker can put
/// into position-independent code.
pub fn write_frames(
    frames: &[Frame],
    mut common: gimli::write::CommonInformationEntry,
    product: &mut ObjectProduct,
) -> Result<(), CodegenError> {
    common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
    let mut table = FrameTable::default();
    let common = table.add_cie(common);
    for Frame(id, info) in frames {
        table.add_fde(common, info.to_fde(start_of(*id)));
    }
    let mut section = EhFrame(Section::new());
    let written = table.write_eh_frame(&mut section);
    written.map_err(CodegenError::object)?;
    let EhFrame(Section(bytes, relocations)) = section;
    let id = product.object.section_id(StandardSection::EhFrame);
    product.object.append_section_data(id, bytes.slice(), 8);
    relocate(product, id, &relocations, &HashMap::new())
}

/// The names and line tables of a program's words, as they are compiled.
pub struct Lines<'m> {
    machine: &'m Machine,
    dwarf: DwarfUnit,
    extents: Vec<Range>,
}

/// DWARF ends a string at a null, and has no empty names.
fn text(name: &str) -> Vec<u8> {
    match name {
        "" => b"?".to_vec(),
        _ => name.replace('\0', " ").into_bytes(),
    }
}

impl<'m> Lines<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        let folder = std::env::current_dir().unwrap_or_else(|_| ".".into());
        let folder = text(&folder.to_string_lossy());
        let file = text(machine.source().files.first().map_or("", |file| &file.name));
        let mut dwarf = DwarfUnit::new(ENCODING);
        dwarf.unit.line_program = LineProgram::new(
            ENCODING,
            LineEncoding::default(),
            LineString::String(folder.clone()),
            None,
            LineString::String(file.clone()),
            None,
        );
        let root = dwarf.unit.root();
        let root = dwarf.unit.get_mut(root);
        let producer = text(concat!("forthc ", env!("CARGO_PKG_VERSION")));
        root.set(gimli::DW_AT_producer, AttributeValue::String(producer));
        root.set(gimli::DW_AT_name, AttributeValue::String(file));
        root.set(gimli::DW_AT_comp_dir, AttributeValue::String(folder));
        let zero = AttributeValue::Address(Address::Constant(0));
        root.set(gimli::DW_AT_low_pc, zero);
        Self {
            machine,
            dwarf,
            extents: Vec::new(),
        }
    }

    /// The file, the line and the column of `place`.
    fn locate(&mut self, place: Option<Place>) -> Option<(FileId, u64, u64)> {
        let at = self.machine.excerpt(place?, "")?;
        let program = &mut self.dwarf.unit.line_program;
        let name = LineString::String(text(&at.file));
        let file = program.add_file(name, program.default_directory(), None);
        Some((file, at.line as u64, at.column() as u64))
    }

    /// Describes the function `id`, which `context` has just compiled from `thread`. A word of the
    /// dialect has no place in the source, and is left to its symbol.
    pub fn add(&mut self, name: &str, thread: Addr, id: FuncId, context: &Context) {
        let provenance = &self.machine.provenance();
        let place_of = |addr| provenance.span_at(addr).and_then(|span| span.place);
        let definition = provenance.definition_at(thread);
        let head = match definition.filter(|word| word.xt.body() == thread) {
            Some(word) => word.place,
            None => place_of(thread),
        };
        let (Some(head), Some(code)) = (self.locate(head), context.compiled_code()) else {
            return;
        };
        let length = u64::from(code.buffer.total_size());
        let mut rows = vec![(0, head)];
        for run in code.buffer.get_srclocs_sorted() {
            let cell = u16::try_from(run.loc.bits()).ok().map(Addr);
            let at = self.locate(cell.and_then(place_of));
            // The first row after the head is where a debugger stops, so it is always there.
            let is_new = |at: &_| rows.len() == 1 || rows.last().is_some_and(|last| last.1 != *at);
            rows.extend(at.filter(is_new).map(|at| (run.start, at)));
        }

        let unit = &mut self.dwarf.unit;
        unit.line_program.begin_sequence(Some(start_of(id)));
        for (index, (offset, at)) in rows.into_iter().enumerate() {
            let row = unit.line_program.row();
            (row.address_offset, row.prologue_end) = (offset.into(), index == 1);
            (row.file, row.line, row.column) = at;
            unit.line_program.generate_row();
        }
        unit.line_program.end_sequence(length);

        let entry = unit.add(unit.root(), gimli::DW_TAG_subprogram);
        for (attribute, value) in [
            (gimli::DW_AT_name, AttributeValue::String(text(name))),
            (gimli::DW_AT_external, AttributeValue::Flag(true)),
            (
                gimli::DW_AT_decl_file,
                AttributeValue::FileIndex(Some(head.0)),
            ),
            (gimli::DW_AT_decl_line, AttributeValue::Udata(head.1)),
            (gimli::DW_AT_low_pc, AttributeValue::Address(start_of(id))),
            (gimli::DW_AT_high_pc, AttributeValue::Udata(length)),
        ] {
            unit.get_mut(entry).set(attribute, value);
        }
        let begin = start_of(id);
        self.extents.push(Range::StartLength { begin, length });
    }

    pub fn write(mut self, product: &mut ObjectProduct) -> Result<(), CodegenError> {
        let unit = &mut self.dwarf.unit;
        let extents = AttributeValue::RangeListRef(unit.ranges.add(RangeList(self.extents)));
        unit.get_mut(unit.root()).set(gimli::DW_AT_ranges, extents);
        let mut sections = Sections::new(Section::new());
        let written = self.dwarf.write(&mut sections);
        written.map_err(CodegenError::object)?;

        let mut ids = HashMap::new();
        sections.for_each(|kind, Section(bytes, _)| {
            if !bytes.slice().is_empty() {
                let file = &mut product.object;
                let id = file.add_section(Vec::new(), kind.name().into(), SectionKind::Debug);
                file.append_section_data(id, bytes.slice(), 1);
                ids.insert(kind, id);
            }
            Ok::<_, CodegenError>(())
        })?;
        sections.for_each(|kind, Section(_, relocations)| match ids.get(&kind) {
            Some(&id) => relocate(product, id, relocations, &ids),
            None => Ok(()),
        })
    }
}
