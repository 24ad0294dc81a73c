mod thermostat {
    include!(concat!(env!("OUT_DIR"), "/thermostat.rs"));
}

use thermostat::{Error, Forth, Host, HostResult, SETPOINT_ADDRESS};

struct Room {
    sensors: Vec<i16>,
}

impl Host for Room {
    fn sensor(&mut self, channel: i16) -> HostResult<i16> {
        let reading = self.sensors.get(usize::try_from(channel)?);
        Ok(*reading.ok_or("no such sensor")?)
    }

    fn set_q(&mut self, level: bool) -> HostResult {
        println!("heater {}", if level { "on" } else { "off" });
        Ok(())
    }

    fn output(&mut self, text: &[u8]) -> HostResult {
        print!("{}", String::from_utf8_lossy(text));
        Ok(())
    }
}

fn main() -> Result<(), Error> {
    let mut forth = Forth::new();
    forth.set_host(Room {
        sensors: vec![17, 18, 22],
    })?;

    forth.regulate(3)?;
    forth.write_cell(SETPOINT_ADDRESS, 16)?;
    forth.regulate(2)?;

    if let Err(error) = forth.mean(4) {
        println!("{:?}: {error}", error.kind());
    }
    let (remainder, quotient) = forth.divide(17, 5)?;
    println!("{quotient} remainder {remainder}");
    Ok(())
}
