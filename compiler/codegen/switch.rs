//! A choice among cells: by comparing, by a jump table, or by hashing where they are sparse.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{self, InstBuilder, JumpTableData};
use forthc_runtime::Cell;

use super::lower::Lowering;
use crate::graph::{Block, Value};

/// Up to so many cases, comparing is quicker than an indirect jump.
const FEW: usize = 4;
/// A plain table may have so many entries, or else so many for each case.
const SMALL_TABLE: usize = 256;
const SPARSEST: usize = 4;

/// Multiplicative hashing into a table of `1 << bits` buckets.
#[derive(Clone, Copy)]
struct Hash {
    multiplier: u32,
    bits: u32,
}

impl Hash {
    /// Of a few tries, the one that spreads `keys` over the most buckets.
    fn spreading(keys: &[Cell]) -> Self {
        let bits = (2 * keys.len()).next_power_of_two().ilog2();
        let tries = (1..=256_u32).map(|n| Self {
            multiplier: n.wrapping_mul(0x9E37_79B9) | 1,
            bits,
        });
        let filled = |hash: &Self| {
            let mut buckets = vec![false; 1 << bits];
            keys.iter().for_each(|&key| buckets[hash.of(key)] = true);
            buckets.into_iter().filter(|&is_filled| is_filled).count()
        };
        tries.max_by_key(filled).expect("there are tries")
    }

    fn of(self, key: Cell) -> usize {
        (u32::from(key).wrapping_mul(self.multiplier) >> (32 - self.bits)) as usize
    }
}

impl Lowering<'_, '_> {
    /// `value` fits in 32 bits.
    pub fn switch(&mut self, value: Value, cases: &[(Cell, Block)], default: Block) {
        let (value, default) = (self.value(value), self.block(default));
        if cases.len() <= FEW {
            return self.compare_each(value, cases, default);
        }
        let size = cases
            .iter()
            .map(|&(key, _)| usize::from(key) + 1)
            .max()
            .unwrap_or(0);
        if size <= SMALL_TABLE.max(SPARSEST * cases.len()) {
            let mut blocks = vec![default; size];
            for &(key, case) in cases {
                blocks[usize::from(key)] = self.block(case);
            }
            let index = self.builder.ins().ireduce(I32, value);
            return self.jump_table(index, &blocks, default);
        }
        let hash = Hash::spreading(&Vec::from_iter(cases.iter().map(|&(key, _)| key)));
        let mut buckets = vec![Vec::new(); 1 << hash.bits];
        cases
            .iter()
            .for_each(|&case| buckets[hash.of(case.0)].push(case));
        let block_for = |bucket: &Vec<(Cell, Block)>| match bucket.first() {
            Some(&(_, case)) => self.new_block(self.function[case].cold),
            None => default,
        };
        let blocks: Vec<ir::Block> = buckets.iter().map(block_for).collect();

        let key = self.builder.ins().ireduce(I32, value);
        let mixed = self
            .builder
            .ins()
            .imul_imm_u(key, i64::from(hash.multiplier));
        let index = self
            .builder
            .ins()
            .ushr_imm_u(mixed, i64::from(32 - hash.bits));
        self.jump_table(index, &blocks, default);
        for (bucket, &block) in buckets
            .iter()
            .zip(&blocks)
            .filter(|(bucket, _)| !bucket.is_empty())
        {
            self.builder.switch_to_block(block);
            self.compare_each(value, bucket, default);
        }
    }

    fn jump_table(&mut self, index: ir::Value, blocks: &[ir::Block], default: ir::Block) {
        let mut call = |block| self.builder.func.dfg.block_call(block, &[]);
        let targets: Vec<ir::BlockCall> = blocks.iter().map(|&block| call(block)).collect();
        let table = JumpTableData::new(call(default), &targets);
        let table = self.builder.create_jump_table(table);
        self.builder.ins().br_table(index, table);
    }

    fn compare_each(&mut self, value: ir::Value, cases: &[(Cell, Block)], default: ir::Block) {
        for &(key, case) in cases {
            let (next, case) = (self.new_block(self.function[case].cold), self.block(case));
            let is_equal = self
                .builder
                .ins()
                .icmp_imm_u(IntCC::Equal, value, i64::from(key));
            self.builder.ins().brif(is_equal, case, &[], next, &[]);
            self.builder.switch_to_block(next);
        }
        self.builder.ins().jump(default, &[]);
    }
}
