//! From the word graph to machine code, through Cranelift.
//!
//! The graph is optimised and scheduled already, so this phase translates it instruction by
//! instruction. Cranelift selects instructions and allocates registers.
//!
//! Every function takes the address of the machine's [`Core`](forthc_runtime::engine::core::Core) first,
//! and then the parameters that its [`Form`] gives it, all as 64-bit integers. A fixed word that
//! may deoptimise has one more result after its outputs, which is not zero if it has.

use std::collections::{BTreeMap, HashSet};

use cranelift_codegen::Context;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilderContext;
use cranelift_module::{FuncId, Linkage, Module, ModuleError};
use forthc_runtime::Addr;
use thiserror::Error;

use crate::graph::{Form, Function, Program, StandIn, Word};

mod calls;
mod define;
mod deoptimise;
mod dwarf;
pub mod freestanding;
mod gate;
mod instructions;
mod layout;
pub mod library;
mod lower;
pub mod object;
pub mod portable;
mod services;
pub mod stub;
mod switch;
pub mod target;
mod vectors;

#[derive(Debug, Error)]
pub enum CodegenError {
    #[error("cannot generate code for {target}: {reason}")]
    Target { target: String, reason: String },
    #[error("Cranelift could not compile the program: {0:?}")]
    Module(Box<ModuleError>),
    #[error("cannot write the object file: {0}")]
    Object(String),
    #[error("cannot put the code in memory: {0}")]
    Memory(String),
}

impl CodegenError {
    fn object(error: impl ToString) -> Self {
        Self::Object(error.to_string())
    }
}

impl From<ModuleError> for CodegenError {
    fn from(error: ModuleError) -> Self {
        Self::Module(Box::new(error))
    }
}

/// The functions of one compiled word.
#[derive(Clone, Copy)]
pub struct Symbols {
    /// The word itself.
    pub body: FuncId,
    /// What its resume points lead to: the adapter of a fixed word, or else `body` again.
    pub outer: FuncId,
    /// Whether `body` is fixed, and has a last result that says whether it has deoptimised.
    pub has_status: bool,
}

/// Puts a program's functions into a module.
pub struct Generator<'p, M> {
    pub program: &'p Program,
    pub module: M,
    /// For each of the program's words.
    pub symbols: BTreeMap<Addr, Symbols>,
    stand_ins: Vec<FuncId>,
    /// Set if the program polls, unless it is freestanding.
    refuel: Option<FuncId>,
    names: Names,
    /// The most of the host's stack that a call of one of them takes.
    pub frame_bytes: usize,
    /// For each function that has been defined, if an object file wants them.
    frames: Option<Vec<dwarf::Frame>>,
    scratch: FunctionBuilderContext,
}

fn signature(convention: CallConv, params: usize, results: usize) -> Signature {
    Signature {
        params: vec![AbiParam::new(I64); params],
        returns: vec![AbiParam::new(I64); results],
        call_conv: convention,
    }
}

/// The `tail` convention returns the most results in registers.
fn general_signature() -> Signature {
    signature(CallConv::Tail, 4, 3)
}

impl<'p, M: Module> Generator<'p, M> {
    pub fn new(program: &'p Program, module: M) -> Result<Self, CodegenError> {
        let mut generator = Self {
            program,
            module,
            symbols: BTreeMap::new(),
            stand_ins: Vec::new(),
            refuel: None,
            names: Names::default(),
            frame_bytes: 0,
            frames: None,
            scratch: FunctionBuilderContext::new(),
        };
        generator.declare_words().map(|()| generator)
    }

    fn declare(
        &mut self,
        word: &Word,
        suffix: &str,
        of: Signature,
    ) -> Result<FuncId, CodegenError> {
        let name = self.names.unique(&word.name, suffix);
        Ok(self.module.declare_function(&name, Linkage::Local, &of)?)
    }

    /// Declares the program's functions, each named for its word.
    fn declare_words(&mut self) -> Result<(), CodegenError> {
        // That function saves floating-point registers, which bare metal may lack.
        if self.program.polls && !self.program.is_freestanding {
            self.refuel_function()?;
        }
        for (&thread, word) in &self.program.words {
            let has_status = matches!(word.form, Form::Fixed(_)) && word.function.may_deoptimise();
            let own = match word.form {
                Form::General(_) => general_signature(),
                Form::Fixed(fixed) => {
                    let params = 1 + word.function[Function::ENTRY].params.len();
                    let results = fixed.effect.outputs.unwrap_or(0) + usize::from(has_status);
                    signature(CallConv::Tail, params, results)
                }
            };
            let body = self.declare(word, "", own)?;
            let outer = match word.adapter {
                Some(_) => self.declare(word, ".entry", general_signature())?,
                None => body,
            };
            let symbols = Symbols {
                body,
                outer,
                has_status,
            };
            self.symbols.insert(thread, symbols);
        }
        for stand_in in &self.program.stand_ins {
            let suffix = if stand_in.is_fallback {
                ".fallback"
            } else {
                ".loop"
            };
            let id = self.declare(&stand_in.word, suffix, general_signature())?;
            self.stand_ins.push(id);
        }
        Ok(())
    }

    /// Compiles every word, and shows each function to `observe` once it is compiled.
    pub fn define_words(
        &mut self,
        mut observe: impl FnMut(&Word, FuncId, &Context),
    ) -> Result<(), CodegenError> {
        let (program, mut functions) = (self.program, Vec::new());
        for (thread, word) in &program.words {
            let Symbols { body, outer, .. } = self.symbols[thread];
            functions.push((word, body, &word.function));
            functions.extend(word.adapter.as_ref().map(|adapter| (word, outer, adapter)));
        }
        for (StandIn { word, .. }, &id) in program.stand_ins.iter().zip(&self.stand_ins) {
            functions.push((word, id, &word.function));
        }
        let mut context = self.module.make_context();
        for (word, id, function) in functions {
            self.lower(function, id, &mut context);
            self.define(id, &mut context)?;
            observe(word, id, &context);
            self.module.clear_context(&mut context);
        }
        Ok(())
    }

    /// What the resume points of each unit lead to, in the order of [`Program::manifest`].
    pub fn outer_functions(&self) -> Vec<FuncId> {
        let own = self.symbols.values().map(|symbols| symbols.outer);
        own.chain(self.stand_ins.iter().copied()).collect()
    }

    /// Compiles `another` program into the same module, and gives its outer functions.
    fn define_beside(&mut self, another: &'p Program) -> Result<Vec<FuncId>, CodegenError> {
        let program = std::mem::replace(&mut self.program, another);
        let declared = (
            std::mem::take(&mut self.symbols),
            std::mem::take(&mut self.stand_ins),
        );
        self.declare_words()?;
        self.define_words(|_, _, _| {})?;
        let functions = self.outer_functions();
        (self.program, (self.symbols, self.stand_ins)) = (program, declared);
        Ok(functions)
    }
}

/// Symbols that read as the Forth names do, and clash with none of C's or with each other.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn unique(&mut self, word: &str, suffix: &str) -> String {
        // To a linker, `@` starts a symbol's version.
        let printable = |char: char| {
            if char.is_ascii_graphic() && char != '@' {
                char
            } else {
                '_'
            }
        };
        let stem: String = word.chars().map(printable).collect();
        let numbered = (2..).map(|copy| format!("forth.{stem}.{copy}{suffix}"));
        let mut names = [format!("forth.{stem}{suffix}")]
            .into_iter()
            .chain(numbered);
        names
            .find(|name| self.0.insert(name.clone()))
            .expect("the numbers do not run out")
    }
}
