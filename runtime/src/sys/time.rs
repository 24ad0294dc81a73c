//! The local date and time.

/// The year, month and day, and the hours, minutes and seconds.
pub fn local() -> ((u16, u8, u8), [u8; 3]) {
    // SAFETY: a `tm` is integers and a pointer that may be null, and the calls write nothing else.
    let now = unsafe {
        let mut now: libc::tm = std::mem::zeroed();
        libc::localtime_r(&libc::time(std::ptr::null_mut()), &mut now);
        now
    };
    let date = (
        (now.tm_year + 1900) as u16,
        now.tm_mon as u8 + 1,
        now.tm_mday as u8,
    );
    (
        date,
        [now.tm_hour, now.tm_min, now.tm_sec.min(59)].map(|it| it as u8),
    )
}

/// The microseconds since 1970.
pub fn microseconds() -> u128 {
    (std::time::UNIX_EPOCH.elapsed()).map_or(0, |since| since.as_micros())
}
