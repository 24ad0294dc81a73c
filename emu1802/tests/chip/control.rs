//! Branches at the edges of pages and of memory, subroutine linkage, reset, and how a run ends.

use crate::board::{Board, Event};
use emu1802::{Cpu, Cycles, Ram, State, Stop, UndefinedOpcode};

/// The program counter and the cycle count after one instruction, with D, DF and Q zero and IE set.
fn after(address: u16, code: &[u8]) -> (u16, Cycles) {
    let mut ram = Ram::new();
    ram.load(address, code);
    let mut cpu = Cpu::new();
    cpu.set_pc(address);
    cpu.step(&mut ram).unwrap();
    (cpu.pc(), cpu.cycles)
}

#[test]
fn a_short_branch_stays_on_the_page_of_its_operand() {
    for (address, taken, not_taken) in [
        (0x12FD, 0x1240, 0x12FF),
        (0x12FE, 0x1240, 0x1300),
        (0x12FF, 0x1340, 0x1301),
        (0xFFFE, 0xFF40, 0x0000),
        (0xFFFF, 0x0040, 0x0001),
    ] {
        for opcode in 0x30..=0x3F {
            let branches = matches!(opcode, 0x30 | 0x32 | 0x39 | 0x3B..=0x3F);
            let pc = if branches { taken } else { not_taken };
            assert_eq!(after(address, &[opcode, 0x40]), (pc, 2), "{opcode:02X}");
        }
    }
}

#[test]
fn long_branches_and_skips_take_three_cycles_and_wrap() {
    for opcode in 0xC0..=0xCF {
        let pc = match opcode {
            0xC0 | 0xC2 | 0xC9 | 0xCB => 0x1234,
            0xC4 | 0xC6 | 0xCD | 0xCF => 0xFFFF,
            _ => 0x0001,
        };
        let code = [opcode, 0x12, 0x34];
        assert_eq!(after(0xFFFE, &code), (pc, 3), "{opcode:02X}");
    }
}

#[test]
fn mark_calls_with_inline_data_and_ret_comes_back() {
    let mut board = Board::with(
        "LDI 80; PLO R2; LDI sub; PLO R3; SEX R7; MARK; SEP R3; DB 55; DEC R2; IDL
         sub: OUT 4; SEX R2; INC R2; RET",
    );
    let mut cpu = Cpu {
        ie: false,
        ..Cpu::new()
    };
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: 11 });
    assert_eq!(board.log, [(15, Event::Output(4, 0x55))]);
    assert_eq!((cpu.x, cpu.p, cpu.t, cpu.r[2]), (7, 0, 0x70, 0x80));
    assert!(cpu.ie);
}

#[test]
fn reset_clears_only_what_the_chip_clears() {
    let mut board = Board::with("LDI 81; PLO R5; SHL; SEQ; MARK; DIS; DB 30; SEX R3; IDL");
    let mut cpu = Cpu::new();
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: 9 });
    (cpu.p, cpu.t) = (4, 0x56);
    let before = cpu.clone();
    cpu.reset(&mut board);
    let mut expected = Cpu {
        x: 0,
        p: 0,
        q: false,
        ie: true,
        state: State::Reset,
        ..before
    };
    expected.r[0] = 0;
    assert_eq!(cpu, expected);
    assert_eq!(board.log, [(7, Event::Q(true)), (16, Event::Q(false))]);
}

#[test]
fn the_undefined_opcode_is_reported_and_changes_nothing() {
    let mut board = Board::with("LBR 0123; ORG 0123; DB 68; LDI 07; IDL");
    let mut cpu = Cpu::new();
    let undefined = UndefinedOpcode { address: 0x0123 };
    assert_eq!(board.finish(&mut cpu), Stop::Undefined(undefined));
    assert_eq!((cpu.pc(), cpu.cycles), (0x0123, 3));
    assert_eq!(undefined.to_string(), "undefined opcode 68 at 0123");

    let before = cpu.clone();
    assert_eq!(cpu.step(&mut board), Err(undefined));
    assert_eq!(cpu, before);
    cpu.set_pc(0x0124);
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: 0x0126 });
    assert_eq!(cpu.d, 7);
}

#[test]
fn a_budget_ends_at_the_first_boundary_that_reaches_it() {
    let mut board = Board::with("loop: LBR loop");
    let mut cpu = Cpu::new();
    for (budget, cycles) in [(0, 0), (1, 3), (3, 6), (4, 12)] {
        assert_eq!(cpu.run(&mut board, budget, |_, _| false), Stop::Budget);
        assert_eq!(cpu.cycles, cycles);
    }
}

#[test]
fn a_run_resumes_past_its_breakpoint_and_the_condition_beats_the_budget() {
    let mut board = Board::with("loop: INC R5; BR loop");
    let mut cpu = Cpu::new();
    for (lap, budget) in [(1, 4), (2, Cycles::MAX)] {
        let stop = cpu.run(&mut board, budget, |cpu, _| cpu.pc() == 0);
        assert_eq!((stop, cpu.r[5]), (Stop::Condition, lap));
    }
}

#[test]
fn a_condition_can_watch_the_bus() {
    let mut board = Board::with("loop: SEQ; REQ; BR loop");
    let mut cpu = Cpu::new();
    let stop = cpu.run(&mut board, 100, |_, board| board.log.len() == 3);
    assert_eq!((stop, cpu.cycles), (Stop::Condition, 8));
}

#[test]
fn only_four_bits_of_x_and_p_count() {
    let mut board = Board::with("IRX; MARK; IDL");
    let mut cpu = Cpu {
        x: 0xF5,
        p: 0xF0,
        ..Cpu::new()
    };
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: 2 });
    assert_eq!((cpu.r[5], cpu.t), (1, 0x50));
}
