//! A word's Cranelift IR and its machine code, from the generator that `forthc build` uses.

use std::collections::BTreeMap;

use cranelift_codegen::ir::{self, ExternalName, SourceLoc};
use cranelift_codegen::write::{FuncWriter, PlainWriter, write_block_header};
use cranelift_codegen::{Context, FinalizedRelocTarget};
use cranelift_module::{FuncId, Module};
use cranelift_object::ObjectModule;
use forthc_runtime::Addr;
use target_lexicon::{Architecture, Triple};

use super::listing::Listing;
use super::{Subject, x86};
use crate::codegen::{CodegenError, Generator};
use crate::graph::Word;

/// Added to the location of each instruction in a cold block, since nothing else about a block
/// survives in the machine code. Locations do not affect the code.
const COLD: u32 = 1 << 16;

/// A word's IR, ready to compile.
struct Lowered<'p> {
    generator: Generator<'p, ObjectModule>,
    id: FuncId,
    context: Context,
}

impl Lowered<'_> {
    /// The word that the function knows by this name.
    fn word_named(&self, name: &ExternalName) -> Option<&str> {
        let ExternalName::User(name) = *name else {
            return None;
        };
        let id = FuncId::from_u32(self.context.func.params.user_named_funcs()[name].index);
        let mut symbols = self.generator.symbols.iter();
        let (thread, _) = symbols.find(|(_, symbols)| symbols.body == id)?;
        Some(&self.generator.program.words[thread].name)
    }
}

fn origin(location: SourceLoc) -> Option<Addr> {
    Some(Addr(location.bits() as u16)).filter(|addr| !location.is_default() && addr.0 != 0)
}

impl Subject<'_> {
    fn lower(&self, thread: Addr, word: &Word) -> Result<Lowered<'_>, CodegenError> {
        let mut generator = Generator::for_object(&self.program, Triple::host())?;
        let (id, mut context) = (
            generator.symbols[&thread].body,
            generator.module.make_context(),
        );
        generator.lower(&word.function, id, &mut context);
        Ok(Lowered {
            generator,
            id,
            context,
        })
    }

    pub(super) fn clif(&self, thread: Addr, word: &Word) -> Result<String, CodegenError> {
        let lowered = self.lower(thread, word)?;
        let (function, mut listing) = (&lowered.context.func, Listing::new(self.machine, thread));
        listing.heading(&format!(
            "function {}{} {{",
            function.name, function.signature
        ));
        let mut preamble = String::new();
        let written = PlainWriter.write_preamble(&mut preamble, function);
        written.expect("a string takes any text");
        preamble.lines().for_each(|line| listing.heading(line));
        for (reference, callee) in &function.dfg.ext_funcs {
            if let Some(name) = lowered.word_named(&callee.name) {
                listing.heading(&format!("    ; {reference} is {name}"));
            }
        }
        for block in function.layout.blocks() {
            let mut header = String::new();
            write_block_header(&mut header, function, block, 4).expect("a string takes any text");
            listing.heading(header.trim());
            for instruction in function.layout.block_insts(block) {
                let code = function.dfg.display_inst(instruction).to_string();
                // Cranelift's own remarks give the values of constants, which stand just above.
                let code = code.split("  ;").next().unwrap_or_default();
                listing.line(code, origin(function.srcloc(instruction)));
            }
        }
        listing.heading("}");
        Ok(listing.finish(word))
    }

    pub(super) fn asm(&self, thread: Addr, word: &Word) -> Result<String, CodegenError> {
        let mut lowered = self.lower(thread, word)?;
        let is_x86 = Triple::host().architecture == Architecture::X86_64;
        mark_cold(&mut lowered.context.func);
        lowered.context.set_disasm(!is_x86);
        let module = &mut lowered.generator.module;
        module.define_function(lowered.id, &mut lowered.context)?;
        let compiled = lowered.context.compiled_code().expect("it is defined");
        let mut listing = Listing::new(self.machine, thread);
        if let Some(cranelifts) = &compiled.vcode {
            cranelifts.lines().for_each(|line| listing.heading(line));
            return Ok(listing.finish(word));
        }

        let callees = compiled
            .buffer
            .relocs()
            .iter()
            .filter_map(|reloc| match &reloc.target {
                FinalizedRelocTarget::ExternalName(name) => {
                    Some((reloc.offset, lowered.word_named(name)?))
                }
                FinalizedRelocTarget::Func(_) => None,
            });
        let parts = compiled.buffer.get_srclocs_sorted();
        let part_at = |offset| {
            let part = parts.get(parts.partition_point(|part| part.end <= offset));
            part.filter(|part| part.start <= offset && !part.loc.is_default())
        };
        let (code, callees) = (compiled.code_buffer(), BTreeMap::from_iter(callees));
        let lines = x86::disassemble(code, &callees, |offset| Some(part_at(offset)?.end));
        let is_cold = |line: &x86::Line| Some(part_at(line.offset)?.loc.bits() & COLD != 0);
        // The register allocator's moves have no location. They go with the block that they are in.
        let first_cold = lines
            .iter()
            .position(|line| is_cold(line) == Some(true))
            .map(|first| {
                let is_before = |line: &x86::Line| line.ends_block || is_cold(line).is_some();
                lines[..first]
                    .iter()
                    .rposition(is_before)
                    .map_or(0, |last| last + 1)
            });
        let hot = first_cold.map_or(code.len(), |first| lines[first].offset as usize);
        listing.heading(&format!(
            "; {} bytes, of which {} are cold",
            code.len(),
            code.len() - hot
        ));
        for (index, line) in lines.iter().enumerate() {
            if Some(index) == first_cold {
                listing.heading("\n; cold: rare cases, and deoptimisation");
            }
            if let Some(label) = &line.label {
                listing.heading(&format!("{label}:"));
            }
            let origin = part_at(line.offset).and_then(|part| origin(part.loc));
            listing.line(&format!("{:04x}  {}", line.offset, line.text), origin);
        }
        Ok(listing.finish(word))
    }
}

fn mark_cold(function: &mut ir::Function) {
    for block in Vec::from_iter(function.layout.blocks()) {
        let mark = if function.layout.is_cold(block) {
            COLD
        } else {
            0
        };
        for instruction in Vec::from_iter(function.layout.block_insts(block)) {
            let origin = origin(function.srcloc(instruction)).unwrap_or_default();
            function.set_srcloc(instruction, SourceLoc::new(u32::from(origin.0) | mark));
        }
    }
}
