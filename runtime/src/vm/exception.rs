//! Faults as the numbers that `THROW` takes and `CATCH` gives, which are Forth-2012's.

use super::fault::Fault;

/// The code of a fault that has no standard one.
const OTHER: i16 = -256;

impl Fault {
    /// What `CATCH` gives for it.
    pub fn exception(&self) -> i16 {
        match *self {
            Self::Thrown(code) | Self::File(code, _) => code,
            Self::Abort(_) => -2,
            Self::StackOverflow => -3,
            Self::StackUnderflow => -4,
            Self::ReturnOverflow | Self::LoadTooDeep | Self::NestedTooDeep(_) => -5,
            Self::ReturnUnderflow => -6,
            Self::DictionaryFull => -8,
            Self::StackPointer(_) | Self::NotAWord(_) => -9,
            Self::DivisionByZero => -10,
            Self::Undefined(_) => -13,
            Self::CompileOnly(_) => -14,
            Self::Protected(_) => -15,
            Self::NameMissing(_) => -16,
            Self::StringTooLong(_) | Self::LineTooLong(_) => -18,
            Self::Unpaired(_) | Self::Unclosed(_) => -22,
            Self::StackIndex(_) | Self::NoSuchPort(_) => -24,
            Self::ExecuteOnly(_) => -29,
            Self::Io(_) => -37,
            Self::InputEnded | Self::Unfinished(_) => -39,
            _ => OTHER,
        }
    }
}

/// The message for a `code` that nothing has caught.
pub(super) fn describe(code: i16) -> String {
    let meaning = match code {
        -1 | -2 => return "aborted".to_owned(),
        -3 => "stack overflow",
        -4 => "stack underflow",
        -8 => "the dictionary is full",
        -9 => "a wrong address",
        -10 => "division by zero",
        -11 => "a result is out of range",
        -13 => "an undefined word",
        -17 => "a pictured number is too long",
        -21 => "an operation is not supported",
        -24 => "a wrong numeric argument",
        -32 => "the name is not of a word that this can change",
        -37 => "a file cannot be read or written",
        -38 => "there is no such file",
        -49 => "the search order is full",
        -50 => "the search order is empty",
        -59 | -61 => "there is not enough memory",
        -60 => "the address was not given by `ALLOCATE`",
        _ => return format!("uncaught exception {code}"),
    };
    format!("{meaning} (exception {code})")
}
