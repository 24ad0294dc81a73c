//! The reasons for which a machine stops running.

use thiserror::Error;

use super::cell::{Addr, Cell};
use super::layout::{BACKGROUND_TASKS, MAX_LOAD_DEPTH, TIB_BYTES};
use crate::report::Report;

/// Why [`Machine::run`](crate::Machine::run) came back. After any of these but a fault, it can be called again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// All text has been read.
    Done,
    /// The word given to [`Machine::begin`](crate::Machine::begin) has returned.
    Returned,
    /// The program said `BYE`, has had its last tic, or has nobody left to read its output.
    Bye,
    /// A sandboxed machine needs the outside world.
    Outside,
    /// The step limit is spent.
    OutOfSteps,
    /// The interrupt flag was raised.
    Interrupted,
    /// The text interpreter is about to read the word that [`Machine::pause_at_word`](crate::Machine::pause_at_word) named.
    Paused,
    /// A background task has met a fault, and is halted. The others can go on.
    TaskFailed(Box<Report>),
    /// A service must wait, and be run again. [`Machine::run`](crate::Machine::run) sees to that, and never gives this.
    Waiting,
    Fault(Fault),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// An error in a program.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum Fault {
    #[error("stack underflow")]
    StackUnderflow,
    #[error("stack overflow")]
    StackOverflow,
    #[error("return stack underflow")]
    ReturnUnderflow,
    #[error("return stack overflow")]
    ReturnOverflow,
    #[error("a stack cannot start at {0}")]
    StackPointer(Addr),
    #[error("stack cells count from 1, so there is no cell {0} to pick or roll")]
    StackIndex(i16),
    #[error("division by zero")]
    DivisionByZero,
    #[error("the dictionary is full")]
    DictionaryFull,
    #[error("{0} is not the code field of a word")]
    NotAWord(Addr),
    #[error(transparent)]
    Code(#[from] CodeFault),
    #[error("the ports are numbered 1 to 7, so there is no port {0}")]
    NoSuchPort(i16),
    #[error("`{0}` {1}")]
    Assembly(String, &'static str),
    #[error("undefined word `{0}`")]
    Undefined(String),
    #[error("a name must follow `{0}`")]
    NameMissing(String),
    #[error("`{0}` can only be used inside a definition")]
    CompileOnly(String),
    #[error("`{0}` cannot be used inside a definition")]
    ExecuteOnly(String),
    #[error("`{0}` does not pair with the control structure that is open")]
    Unpaired(String),
    #[error("a control structure is not closed at `{0}`")]
    Unclosed(String),
    #[error("the definition of `{0}` has no `;`")]
    Unfinished(String),
    #[error("`{0}` is in the protected part of the dictionary")]
    Protected(String),
    #[error("`{0}` can only be used on a screen that is being loaded")]
    NotLoading(String),
    #[error("the text after `{0}` has no closing `{1}`")]
    Unterminated(String, char),
    #[error("a string has at most 255 characters, and this one has {0}")]
    StringTooLong(usize),
    #[error("a line has at most {TIB_BYTES} bytes, and this one has {0}")]
    LineTooLong(usize),
    #[error(
        "`LOAD` is nested more than {MAX_LOAD_DEPTH} deep: do screens load each other in a circle?"
    )]
    LoadTooDeep,
    #[error("`{0}` is nested more than {MAX_LOAD_DEPTH} deep: does a text include itself?")]
    NestedTooDeep(String),
    #[error("the program waits for a key, but its input has ended")]
    InputEnded,
    #[error(transparent)]
    Task(TaskFault),
    /// The operating system refused something. The text says what and why.
    #[error("{0}")]
    Io(String),
    /// The same for a file that the program names, with the code that `CATCH` gives.
    #[error("{1}")]
    File(i16, String),
    #[error("{}", super::exception::describe(*.0))]
    Thrown(i16),
    /// The program, or its dialect, gave up with this message.
    #[error("{0}")]
    Abort(String),
}

impl Fault {
    /// The fault that has fig-FORTH's error `number`, met while reading `word`.
    pub(crate) fn numbered(number: Cell, word: String) -> Self {
        let plain = |text: &str| Self::Abort(text.to_owned());
        match number {
            0 => Self::Undefined(word),
            1 => Self::StackUnderflow,
            2 => Self::DictionaryFull,
            4 => Self::Abort(format!("`{word}` isn't unique")),
            6 => plain("the block is outside the disc's range"),
            7 => Self::StackOverflow,
            8 => plain("disc error"),
            17 => Self::CompileOnly(word),
            18 => Self::ExecuteOnly(word),
            19 => Self::Unpaired(word),
            20 => Self::Unclosed(word),
            21 => Self::Protected(word),
            22 => Self::NotLoading(word),
            23 => plain("the line is off the current editing screen"),
            24 => plain("declare the vocabulary: CONTEXT and CURRENT differ"),
            29 => Self::Assembly(word, "makes a short branch that leads off its page"),
            30 => Self::DivisionByZero,
            1802 => Self::Assembly(word, "needs a register from 0 to 15 (hex F)"),
            1803 => Self::Assembly(word, "needs a port from 1 to 7"),
            1804 => Self::Assembly(word, "needs a test before it: Q, Z, DF or EF1 to EF4"),
            1805 => Self::Assembly(
                word,
                "ends a word in which an `IF,` or `BEGIN,` is not closed",
            ),
            1806 => Self::Assembly(
                word,
                "is not 1802 code: CODE words run on an RCA 1802 here, unless --cpu z80 asks for a Z80",
            ),
            8001 => Self::Assembly(word, "lacks a register"),
            8002 => Self::Assembly(word, "has a register too many"),
            8003 => Self::Assembly(word, "cannot take that register"),
            8004 => Self::Assembly(word, "makes a relative jump that is out of reach"),
            8005 => Self::Assembly(word, "needs a number from 0 to 7"),
            8006 => Self::Assembly(word, "can test only zero and carry after `.REL`"),
            8007 => Self::Assembly(word, "is no label: make one with `FORWARD`"),
            _ => Self::Abort(format!("error number {}", number as i16)),
        }
    }

    /// Whether the word just read is to blame, rather than the code that was running.
    pub fn is_in_text(&self) -> bool {
        matches!(
            self,
            Self::Undefined(_)
                | Self::Assembly(..)
                | Self::NameMissing(_)
                | Self::CompileOnly(_)
                | Self::ExecuteOnly(_)
                | Self::Unpaired(_)
                | Self::Unclosed(_)
                | Self::Unfinished(_)
                | Self::Protected(_)
                | Self::NotLoading(_)
                | Self::Unterminated(..)
                | Self::StringTooLong(_)
                | Self::LineTooLong(_)
                | Self::LoadTooDeep
                | Self::NestedTooDeep(_)
        )
    }
}

/// A misuse of the task words.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum TaskFault {
    #[error("there is no task {0}: tasks are numbered 0 to {BACKGROUND_TASKS}")]
    NoSuchTask(i16),
    #[error("task 0 reads the text, so `START` takes a task from 1 to {BACKGROUND_TASKS}")]
    StartOfMain,
    #[error("task {0} cannot `START` itself")]
    StartOfItself(u8),
    #[error("task {0} has no word to run: give it one with `START`")]
    NotStarted(u8),
    #[error("task 0 is halted, and no task is left to `RUN` it")]
    AllHalted,
}

impl From<TaskFault> for Stop {
    fn from(fault: TaskFault) -> Self {
        Fault::Task(fault).into()
    }
}

/// An error in machine code, whatever the processor.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{0}")]
pub struct CodeFault(pub String);
