//! What a host is told when a call fails.

use crate::Fault;
use crate::report::Report;

macro_rules! kinds {
    ($(#[doc = $doc:literal] $kind:ident = $code:literal,)*) => {
        /// Why a call failed. The numbers are the error codes of the C interface, and never change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(i32)]
        pub enum ErrorKind {
            $(#[doc = $doc] $kind = $code,)*
        }

        impl ErrorKind {
            /// Every kind and its meaning, for generated source.
            #[doc(hidden)]
            pub const ALL: &[(Self, &str)] = &[$((Self::$kind, $doc.trim_ascii()),)*];
        }
    };
}

kinds! {
    /// A word needed more cells than the data stack held.
    StackUnderflow = 1,
    /// The data stack is full.
    StackOverflow = 2,
    /// A word took more from the return stack than it held.
    ReturnUnderflow = 3,
    /// The return stack is full, as after runaway recursion.
    ReturnOverflow = 4,
    /// A word divided by zero.
    DivisionByZero = 5,
    /// The call used up its step limit.
    StepLimit = 6,
    /// The program gave up, with ABORT or its like.
    Aborted = 7,
    /// The program ran BYE, or QUIT in place of returning.
    Stopped = 8,
    /// There is no word of that name, or it has been forgotten.
    UndefinedWord = 9,
    /// The text is not well-formed Forth.
    BadText = 10,
    /// The word did not have the stack effect that was declared for it.
    WrongEffect = 11,
    /// A callback failed or is missing, or the keys have run out.
    Host = 12,
    /// A background task met a fault, and is halted.
    TaskFailed = 13,
    /// A callback called back into its own instance.
    Busy = 14,
    /// A pointer that is needed was null.
    NullPointer = 15,
    /// Freestanding code met a store that only the runtime can make.
    NeedsRuntime = 16,
    /// Any other fault.
    Fault = 17,
}

impl ErrorKind {
    #[doc(hidden)]
    pub fn of(fault: &Fault) -> Self {
        match fault {
            Fault::StackUnderflow => Self::StackUnderflow,
            Fault::StackOverflow => Self::StackOverflow,
            Fault::ReturnUnderflow => Self::ReturnUnderflow,
            Fault::ReturnOverflow => Self::ReturnOverflow,
            Fault::DivisionByZero => Self::DivisionByZero,
            Fault::Abort(_) | Fault::Thrown(_) => Self::Aborted,
            Fault::Undefined(_) => Self::UndefinedWord,
            Fault::Io(_) | Fault::File(..) | Fault::InputEnded => Self::Host,
            _ if fault.is_in_text() => Self::BadText,
            _ => Self::Fault,
        }
    }
}

/// A call that failed. It displays as one line, which starts with the place in the source if that
/// is known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    pub(super) fn reported(kind: ErrorKind, report: &Report) -> Self {
        let in_file = report.excerpts.first().filter(|at| at.file != "<input>");
        let place = in_file.map(|at| format!("{}:{}:{}: ", at.file, at.line, at.column()));
        Self::new(kind, place.unwrap_or_default() + &report.message)
    }

    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
