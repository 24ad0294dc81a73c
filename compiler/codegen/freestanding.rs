//! An object file that needs nothing else: no runtime, no C library, and no memory of its own.
//!
//! The caller supplies the *state*, which is as much of a core as fixed words use, and two more
//! fields. Every frame state of the program must hold just an error code.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{Linkage, Module};
use cranelift_object::ObjectModule;
use forthc_runtime::Machine;
use forthc_runtime::embed::ErrorKind;
use forthc_runtime::engine::abi::{self, headroom};
use forthc_runtime::vm::memory::{MEMORY_BYTES, MIRROR_BYTES};
use target_lexicon::Triple;

use super::lower::in_core;
use super::object::address_of;
use super::stub::{Entrance, Stub};
use super::{CodegenError, Generator};
use crate::graph::{Form, Program};

/// The functions that such an object has besides its words.
pub const FUNCTIONS: [&str; 4] = ["init", "error", "memory", "set_step_limit"];

const WORD: usize = size_of::<u64>();
/// One record of one cell fits before this.
const STEP_LIMIT: usize = abi::SPILL.next_multiple_of(WORD) + WORD;
const LAST_ERROR: usize = STEP_LIMIT + WORD;
/// The size of the state, in 64-bit words.
pub const STATE_WORDS: usize = LAST_ERROR / WORD + 1;

/// An export's own function, and the word that it calls.
const OUTER_FRAMES: usize = 2;

pub struct Object {
    pub bytes: Vec<u8>,
    /// The most of its caller's stack that one of its functions can take.
    pub stack_bytes: usize,
}

/// Compiles `program` for `triple`. The state starts with `machine`'s memory.
pub fn object(
    program: &Program,
    machine: &Machine,
    (name, entrances): (&str, &[Entrance]),
    triple: Triple,
    has_lines: bool,
) -> Result<Object, CodegenError> {
    let mut generator = Generator::for_object(program, triple)?;
    let lines = generator.define_words_with_lines(has_lines.then_some(machine))?;
    generator.define_init(name, machine)?;
    generator.define_accessors(name)?;
    let [data, returns] = machine.stacks().map(|stack| usize::from(stack.room()));
    let room = [data, returns - 1];
    // Each frame stands for at least one cell of the return stack.
    let depths = program.words.values().map(|word| match word.form {
        Form::Fixed(signature) if !signature.recurses => signature.max_depth[1],
        _ => returns,
    });
    let frames = depths.max().unwrap_or(0);
    for entrance in entrances {
        generator.define_stub(entrance, |stub| stub.stand_alone(room))?;
    }
    Ok(Object {
        stack_bytes: generator.frame_bytes * (frames + OUTER_FRAMES),
        bytes: generator.finish_with(lines)?,
    })
}

/// The words of the first state that are not zero, each after its offset.
fn first_state(machine: &Machine, barrier: &[u8]) -> Vec<u8> {
    let mut state = vec![0; STATE_WORDS * WORD];
    let mut put = |at: usize, bytes: &[u8]| state[at..][..bytes.len()].copy_from_slice(bytes);
    put(abi::MEMORY, machine.memory().all());
    put(
        abi::MEMORY + MEMORY_BYTES,
        &machine.memory().all()[..MIRROR_BYTES],
    );
    put(abi::BARRIER_MAP, barrier);
    put(STEP_LIMIT, &i64::MAX.to_le_bytes());
    let words = (0_u64..).step_by(WORD).zip(state.chunks(WORD));
    let kept = words.filter(|(_, word)| *word != [0; WORD]);
    kept.flat_map(|(offset, word)| [&offset.to_le_bytes(), word].concat())
        .collect()
}

/// Does `body` for each address of the `bytes` from `start`, so many bytes apart.
fn for_each(
    builder: &mut FunctionBuilder,
    start: ir::Value,
    (bytes, step): (usize, usize),
    body: impl FnOnce(&mut FunctionBuilder, ir::Value),
) {
    let end = builder.ins().iadd_imm_s(start, bytes as i64);
    let [head, done] = [(); 2].map(|()| builder.create_block());
    let at = builder.append_block_param(head, I64);
    builder.ins().jump(head, &[start.into()]);
    builder.switch_to_block(head);
    body(builder, at);
    let next = builder.ins().iadd_imm_s(at, step as i64);
    let goes_on = builder.ins().icmp(IntCC::NotEqual, next, end);
    builder.ins().brif(goes_on, head, &[next.into()], done, &[]);
    builder.switch_to_block(done);
}

impl Generator<'_, ObjectModule> {
    /// Defines a function of the header, which returns what `body` gives.
    fn offer(
        &mut self,
        symbol: &str,
        params: usize,
        body: impl FnOnce(&mut ObjectModule, &mut FunctionBuilder, &[ir::Value]) -> ir::Value,
    ) -> Result<(), CodegenError> {
        let signature = self.c_signature(params);
        self.define_by_hand(
            symbol,
            Linkage::Export,
            signature,
            |module, builder, params| {
                let result = body(module, builder, params);
                builder.ins().return_(&[result]);
            },
        )?;
        Ok(())
    }

    fn define_init(&mut self, name: &str, machine: &Machine) -> Result<(), CodegenError> {
        // The only request that this code can make is for more steps.
        let signature = self.c_signature(1);
        let refuse = self.define_by_hand(
            "forthc.refuse",
            Linkage::Local,
            signature,
            |_, builder, _| {
                let refusal = builder.ins().iconst(I64, 1);
                builder.ins().return_(&[refusal]);
            },
        )?;
        let pairs = first_state(machine, &self.program.barrier);
        let length = pairs.len();
        let pairs = self.define_bytes("forthc.state", pairs)?;
        self.offer(&format!("{name}_init"), 1, |module, builder, params| {
            let (state, zero) = (params[0], builder.ins().iconst(I64, 0));
            for_each(builder, state, (STATE_WORDS * WORD, WORD), |builder, at| {
                builder.ins().store(in_core(), zero, at, 0);
            });
            let pairs = address_of(module, builder, pairs);
            for_each(builder, pairs, (length, 2 * WORD), |builder, pair| {
                let [offset, word] =
                    [0, WORD as i32].map(|field| builder.ins().load(I64, in_core(), pair, field));
                let at = builder.ins().iadd(state, offset);
                builder.ins().store(in_core(), word, at, 0);
            });
            let refuse = module.declare_func_in_func(refuse, builder.func);
            let refuse = builder.ins().func_addr(I64, refuse);
            let field = abi::REFUEL as i32;
            builder.ins().store(in_core(), refuse, state, field);
            zero
        })
    }

    fn define_accessors(&mut self, name: &str) -> Result<(), CodegenError> {
        let lengths = ErrorKind::ALL.iter().map(|(_, meaning)| meaning.len());
        let width = lengths.max().unwrap_or(0) + 1;
        let mut messages = vec![0; width * (ErrorKind::ALL.len() + 1)];
        for &(kind, meaning) in ErrorKind::ALL {
            messages[kind as usize * width..][..meaning.len()].copy_from_slice(meaning.as_bytes());
        }
        let messages = self.define_bytes("forthc.messages", messages)?;
        self.offer(&format!("{name}_error"), 1, |module, builder, params| {
            let code = (builder.ins()).load(I64, in_core(), params[0], LAST_ERROR as i32);
            let offset = builder.ins().imul_imm_s(code, width as i64);
            let messages = address_of(module, builder, messages);
            builder.ins().iadd(messages, offset)
        })?;
        self.offer(&format!("{name}_memory"), 1, |_, builder, params| {
            (builder.ins()).iadd_imm_s(params[0], abi::MEMORY as i64)
        })?;
        self.offer(
            &format!("{name}_set_step_limit"),
            2,
            |_, builder, params| {
                let most = builder.ins().iconst(I64, i64::MAX);
                let is_limit = (builder.ins()).icmp_imm_s(IntCC::SignedGreaterThan, params[1], 0);
                let steps = builder.ins().select(is_limit, params[1], most);
                builder
                    .ins()
                    .store(in_core(), steps, params[0], STEP_LIMIT as i32);
                builder.ins().iconst(I64, 0)
            },
        )
    }
}

impl Stub<'_, '_> {
    /// Fills in an export whose stacks have `room` for so many cells.
    fn stand_alone(&mut self, room: [usize; 2]) {
        let body = self.body.expect("a freestanding word is fixed");
        let [null, failed] = [(); 2].map(|()| self.cold_block());
        let state = self.handle;
        self.require(state, null);
        let room = self.builder.ins().iconst(I64, headroom::of(room));
        let fuel = self.field(state, STEP_LIMIT);
        let (outputs, has_deoptimised) = self.call_body(body, state, room, fuel);
        let has_returned = self
            .builder
            .ins()
            .icmp_imm_s(IntCC::Equal, has_deoptimised, 0);
        self.require(has_returned, failed);
        self.deliver(&outputs);

        let builder = &mut *self.builder;
        builder.switch_to_block(failed);
        let [record, used] = [abi::SPILL, abi::SPILLED];
        let code = builder.ins().uload16(I64, in_core(), state, record as i32);
        let nothing = builder.ins().iconst(I64, 0);
        builder.ins().store(in_core(), nothing, state, used as i32);
        builder
            .ins()
            .store(in_core(), code, state, LAST_ERROR as i32);
        let code = builder.ins().ireduce(I32, code);
        builder.ins().return_(&[code]);

        builder.switch_to_block(null);
        let code = builder.ins().iconst(I32, ErrorKind::NullPointer as i64);
        builder.ins().return_(&[code]);
    }
}
