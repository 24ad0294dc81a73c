//! Interrupts, DMA and `IDL`, to the cycle.

use crate::board::{Board, Event};
use emu1802::{Bus, Cpu, Cycles, Dma, Port, Ram, State, Step, Stop};

const MAIN: u16 = 0x20;

/// `main` runs on R3 with X = 5. The handler counts in R9 and takes 14 cycles; DMA uses page 2.
fn system(main: &str) -> (Cpu, Board) {
    let board = Board::with(&format!(
        "exit: RET; DEC R2; SAV; INC R9; INC R8; DEC R8; BR exit; ORG {MAIN:X}; {main}"
    ));
    let mut cpu = Cpu {
        x: 5,
        p: 3,
        state: State::Running,
        ..Cpu::new()
    };
    cpu.r[..4].copy_from_slice(&[0x0200, 1, 0x0100, MAIN]);
    (cpu, board)
}

#[test]
fn an_interrupt_waits_for_the_instruction_and_takes_one_cycle() {
    for (raised, taken) in [(0, 0), (1, 3), (3, 3), (4, 5), (5, 5)] {
        let (mut cpu, mut board) = system("NOP; INC R7; NOP");
        board.interrupts.push_back(raised);
        let stop = cpu.run(&mut board, 100, |cpu, _| cpu.p == 1);
        assert_eq!((stop, cpu.cycles), (Stop::Condition, taken + 1));
        assert_eq!((cpu.x, cpu.t, cpu.ie), (2, 0x53, false));
        assert_eq!(board.log, [(taken, Event::Interrupt)]);
    }
}

#[test]
fn a_held_interrupt_comes_straight_back_after_ret() {
    let (mut cpu, mut board) = system("SEQ; IDL");
    board.interrupts.extend([0, 0]);
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN + 1 });
    let log = [
        (0, Event::Interrupt),
        (15, Event::Interrupt),
        (31, Event::Q(true)),
    ];
    assert_eq!(board.log, log);
    assert_eq!((cpu.x, cpu.p, cpu.r[2], cpu.r[9]), (5, 3, 0x0100, 2));
}

#[test]
fn dis_holds_an_interrupt_off_until_ret() {
    let (mut cpu, mut board) = system("SEX R3; DIS; DB 33; NOP; RET; DB 33; IDL");
    board.interrupts.push_back(3);
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN + 6 });
    assert_eq!(board.log, [(9, Event::Interrupt)]);
}

#[test]
fn the_first_instruction_after_reset_cannot_be_interrupted() {
    let mut board = Board::with("DIS; DB 00; IDL");
    board.interrupts.push_back(0);
    assert_eq!(board.finish(&mut Cpu::new()), Stop::Idle { address: 2 });
    assert_eq!(board.log, []);

    let mut board = Board::with("NOP");
    board.interrupts.push_back(0);
    let mut cpu = Cpu::new();
    assert_eq!(cpu.step(&mut board), Ok(Step::Instruction));
    assert_eq!(cpu.step(&mut board), Ok(Step::Interrupt));
}

#[test]
fn dma_steals_one_cycle_a_byte_between_instructions_whatever_ie_is() {
    let (mut cpu, mut board) = system("NOP; SEQ; IDL; ORG 0202; DB 77");
    cpu.ie = false;
    board.transfers = [(1, Dma::In), (1, Dma::In), (1, Dma::Out)].into();
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN + 2 });
    let log = [
        (3, Event::DmaIn),
        (4, Event::DmaIn),
        (5, Event::DmaOut(0x77)),
        (7, Event::Q(true)),
    ];
    assert_eq!(board.log, log);
    assert_eq!(board.ram.0[0x0200..0x0203], [3, 4, 0x77]);
    assert_eq!((cpu.r[0], cpu.d), (0x0203, 0));
}

#[test]
fn dma_comes_before_an_interrupt_and_can_follow_it_at_once() {
    let (mut cpu, mut board) = system("NOP");
    board.interrupts.push_back(0);
    board.transfers = [(0, Dma::Out), (2, Dma::In)].into();
    for step in [Step::Dma(Dma::Out), Step::Interrupt, Step::Dma(Dma::In)] {
        assert_eq!(cpu.step(&mut board), Ok(step));
    }
    assert_eq!(cpu.cycles, 3);
}

#[test]
fn idl_ends_in_the_very_cycle_of_a_request() {
    let (mut cpu, mut board) = system("IDL; SEQ; IDL; REQ; IDL");
    board.interrupts.push_back(1001);
    board.transfers.push_back((2000, Dma::In));
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN + 4 });
    let log = [
        (1001, Event::Interrupt),
        (1017, Event::Q(true)),
        (2000, Event::DmaIn),
        (2002, Event::Q(false)),
    ];
    assert_eq!(board.log, log);
}

#[test]
fn a_masked_interrupt_cannot_wake_idl_but_the_run_can_resume() {
    let (mut cpu, mut board) = system("IDL; IDL");
    cpu.ie = false;
    board.interrupts.push_back(0);
    for _ in 0..2 {
        assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN });
        assert_eq!(cpu.cycles, 2);
    }
    cpu.ie = true;
    assert_eq!(board.finish(&mut cpu), Stop::Idle { address: MAIN + 1 });
    assert_eq!(board.log, [(2, Event::Interrupt)]);
}

#[test]
fn idling_does_not_overrun_the_budget() {
    let (mut cpu, mut board) = system("IDL");
    board.interrupts.push_back(Cycles::MAX);
    assert_eq!(cpu.run(&mut board, 50, |_, _| false), Stop::Budget);
    assert_eq!((cpu.cycles, cpu.state), (50, State::Idle));
}

#[test]
fn stepping_and_running_in_slices_agree_with_one_run() {
    let (start, mut timetable) = system("loop: SEQ; IDL; NOP; REQ; LBR loop");
    timetable.interrupts = (1..20).map(|n| n * 53).collect();
    timetable.transfers = (1..30).map(|n| (n * 31, Dma::In)).collect();
    let (mut whole, mut expected) = (start.clone(), timetable.clone());
    assert_eq!(
        expected.finish(&mut whole),
        Stop::Idle { address: MAIN + 1 }
    );

    for budget in 1..20 {
        let (mut cpu, mut board) = (start.clone(), timetable.clone());
        while cpu.run(&mut board, budget, |_, _| false) == Stop::Budget {}
        assert_eq!((&cpu, &board.log), (&whole, &expected.log));
    }
    let (mut cpu, mut board) = (start, timetable);
    while cpu.cycles < whole.cycles {
        cpu.step(&mut board).unwrap();
    }
    assert_eq!((cpu, board.log), (whole, expected.log));
}

#[test]
fn dma_moves_the_program_counter_while_p_is_0() {
    let mut board = Board::with("NOP; SEQ; IDL");
    board.transfers.push_back((1, Dma::Out));
    assert_eq!(board.finish(&mut Cpu::new()), Stop::Idle { address: 2 });
    assert_eq!(board.log, [(3, Event::DmaOut(0x7B))]);
}

#[test]
fn a_device_sees_the_address_of_an_inp_or_an_out() {
    struct Decoder(Ram, Vec<u16>);

    impl Bus for Decoder {
        fn read(&mut self, address: u16) -> u8 {
            self.0.read(address)
        }
        fn write(&mut self, address: u16, byte: u8) {
            self.0.write(address, byte);
        }
        fn input_at(&mut self, _: Port, address: u16, _: Cycles) -> u8 {
            self.1.push(address);
            0
        }
        fn output_at(&mut self, _: Port, address: u16, _: u8, _: Cycles) {
            self.1.push(address);
        }
    }

    let (mut cpu, board) = system("OUT 4; INP 4; OUT 1; IDL");
    let mut bus = Decoder(board.ram, Vec::new());
    cpu.r[5] = 0x4002;
    let _ = cpu.run(&mut bus, 100, |_, _| false);
    assert_eq!(bus.1, [0x4002, 0x4003, 0x4003]);
}
