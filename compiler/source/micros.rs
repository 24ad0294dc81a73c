//! The text files of 8-bit machines, which have codes of their own for a line's end.

use super::encoding::is_binary;

const ATARI_LINE_END: u8 = 0x9B;
const ATARI_TAB: u8 = 0x7F;
const APPLE_LINE_END: u8 = 0x8D;
/// No text has longer lines than this on average, and no image so many stray bytes.
const LONGEST_LINE: usize = 256;

/// Makes ASCII of an Atari's or an Apple II's text, and leaves any other bytes as they are. Bit 7
/// is inverse video on the one, and on the other it is set in all normal text.
pub fn to_ascii(bytes: &mut [u8]) {
    let count = |wanted: u8| bytes.iter().filter(|&&byte| byte == wanted).count();
    let is_padding = |byte: &&u8| matches!(byte, 0 | 0x1A);
    let length = bytes.len() - bytes.iter().rev().take_while(is_padding).count();
    let ends_lines = |end: u8| {
        let ends = count(end);
        ends * LONGEST_LINE >= length.max(1) && ends > count(b'\n') + count(b'\r')
    };
    let is_atari = ends_lines(ATARI_LINE_END);
    let is_apple = || ends_lines(APPLE_LINE_END) && count(b' ' | 0x80) >= count(b' ');
    if !(is_atari || is_apple()) || str::from_utf8(bytes).is_ok() {
        return;
    }
    let ascii = |&byte: &u8| match byte {
        ATARI_LINE_END if is_atari => b'\n',
        ATARI_TAB if is_atari => b'\t',
        _ => byte & 0x7F,
    };
    let text: Vec<u8> = bytes.iter().map(ascii).collect();
    if !is_binary(&text) && !text[..length].contains(&0) {
        bytes.copy_from_slice(&text);
    }
}
