//! Devices that a Rust program puts on the bus.

use forthc::{Access, Board, Build, Device, HostResult};

/// Four registers on port 3, which the low two address lines choose between. Q clears them, and
/// EF1 says that they are not all clear.
#[derive(Default)]
struct Latches([u8; 4]);

impl Device for Latches {
    fn input(&mut self, port: u8, at: Access) -> HostResult<Option<u8>> {
        Ok((port == 3).then(|| self.0[usize::from(at.address & 3)]))
    }

    fn output(&mut self, port: u8, byte: u8, at: Access) -> HostResult<bool> {
        match port {
            3 => self.0[usize::from(at.address & 3)] = byte,
            7 => return Err("port 7 is on fire".into()),
            _ => {}
        }
        Ok(port == 3)
    }

    fn flag(&mut self, number: u8, _: Access) -> HostResult<Option<bool>> {
        Ok((number == 1).then_some(self.0 != [0; 4]))
    }

    fn set_q(&mut self, _: bool, _: Access) -> HostResult {
        self.0 = [0; 4];
        Ok(())
    }
}

const WORDS: &str = "( dialect: ace )
    CODE >TOP ( byte -- )  9 SEX, 9 INC, 3 OUT, 9 DEC, 9 DEC, 9 DEC, 9 DEC, NEXT
    CODE AT ( addr -- byte )
      9 LDA, 7 PHI, 9 LDN, 7 PLO,  7 SEX, 3 INP,  9 STR, 9 DEC, 0 LDI, 9 STR, NEXT FORTH
    : PUT ( byte -- )  >TOP ;
    : WHERE ( -- addr )  0 SP@ 1+ 3 AND 5000 + NIP ;
    : GET ( addr -- byte )  AT ;";

#[test]
fn a_device_sees_the_address_in_native_code_too() {
    let mut forth = Build::new().text("words", WORDS).load().unwrap();
    forth.attach(Latches::default()).unwrap();
    assert!(forth.is_native("PUT") && forth.is_native("GET"));
    let register = forth.call("WHERE", &[]).unwrap()[0];
    forth.call("PUT", &[42]).unwrap();
    for address in 0x5000..0x5004 {
        let expected = if address == register { 42 } else { 0 };
        assert_eq!(forth.call("GET", &[address]).unwrap(), [expected]);
    }
    assert_eq!(forth.call("?EF", &[]).unwrap(), [1]);
    forth.call("QON", &[]).unwrap();
    assert_eq!(forth.call("?EF", &[]).unwrap(), [0]);
    let error = forth.call("OUTP", &[0, 7]).unwrap_err().to_string();
    assert!(error.contains("port 7 is on fire"), "{error}");
}

#[test]
fn a_device_joins_the_cards_own() {
    let mut forth = Build::new()
        .text("words", WORDS)
        .board(Board::Card)
        .load()
        .unwrap();
    forth.attach(Latches::default()).unwrap();
    forth.card().unwrap().set_time(12, 34, 56);
    forth
        .evaluate(r#"9 3 OUTP  3 INP  2 RTC@  .LED" 4.2""#)
        .unwrap();
    assert_eq!([forth.pop().unwrap(), forth.pop().unwrap()], [0x34, 9]);
    assert_eq!(forth.card().unwrap().digits(), "42.      ");
}
