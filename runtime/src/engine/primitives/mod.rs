//! The primitive table: every operation that is not written in Forth, declared once.
//!
//! A code field holds a primitive's code. The interpreter, the compiler and the glossaries all
//! read this table, and know a primitive by that code, never by the name a dialect gives it.
//!
//! There are three sorts. A *computed* primitive is a function of its operands. A *threaded* one
//! works on the machine's registers, so the interpreter spells it out. A *service* is a Rust
//! function, which the machine binds to its row.
//!
//! A service's row has its [`Effects`] in brackets and its [`reach`] in braces. Native code calls
//! a service only if it declares a reach, and leaves any other to the interpreter.

use crate::vm::cell::{Cell, join, split};
use crate::vm::layout::{TIB_BYTES, USER_AREA, user};

mod declare;
pub mod reach;

pub(crate) use declare::number_of;
pub use declare::{CODE_STRIDE, Description, Effects, Operands, Sort};
use declare::{code_of, primitives};
use reach::Region::{Blocks, Headers};
use reach::Term::{Indirect, Number, Variable};
use reach::{Access, Region, Term, cell, positive, reads, span, writes};

/// The user variables that the runtime knows of, in any layout.
const USER: Region = span(Number(USER_AREA.0), Number(user::BASE.0 + 4));
/// The terminal input buffer, with the two nulls after its longest line.
const TIB: Region = span(Variable(user::TIB), Number(TIB_BYTES + 2));
/// Where a word that is read goes: a count, the characters and two blanks.
const HERE: Region = span(Variable(user::DP), Number(258));

fn signed(cell: Cell) -> i32 {
    (cell as i16).into()
}

/// The remainder and the quotient, rounded toward zero and cut to a cell.
#[inline(always)]
fn divide(dividend: i64, divisor: i64) -> Option<(Cell, Cell)> {
    (divisor != 0).then(|| ((dividend % divisor) as Cell, (dividend / divisor) as Cell))
}

/// The same, rounded down.
#[inline(always)]
fn divide_down(dividend: i64, divisor: i64) -> Option<(Cell, Cell)> {
    let rem = dividend.checked_rem(divisor)?;
    let lack = if rem != 0 && (rem ^ divisor) < 0 {
        divisor
    } else {
        0
    };
    Some(((rem + lack) as Cell, ((dividend - lack) / divisor) as Cell))
}

fn mask(truth: bool) -> Cell {
    Cell::from(truth).wrapping_neg()
}

primitives! {
    computed {
        /// Copies the top cell.
        Dup "DUP" (a -- a a) {}
        /// Discards the top cell.
        Drop "DROP" (a --) {}
        /// Exchanges the top two cells.
        Swap "SWAP" (a b -- b a) {}
        /// Copies the second cell to the top.
        Over "OVER" (a b -- a b a) {}
        /// Brings the third cell to the top.
        Rot "ROT" (a b c -- b c a) {}
        /// Copies the top two cells.
        TwoDup "2DUP" (a b -- a b a b) {}
        /// Discards the top two cells.
        TwoDrop "2DROP" (a b --) {}
        /// Adds.
        Add "+" (a b -- sum) { let sum = a.wrapping_add(b); }
        /// Subtracts b from a.
        Subtract "-" (a b -- difference) { let difference = a.wrapping_sub(b); }
        /// Multiplies, keeping the low 16 bits.
        Multiply "*" (a b -- product) { let product = a.wrapping_mul(b); }
        /// Adds one.
        Increment "1+" (a -- b) { let b = a.wrapping_add(1); }
        /// Subtracts one.
        Decrement "1-" (a -- b) { let b = a.wrapping_sub(1); }
        /// Doubles.
        Double "2*" (a -- b) { let b = a << 1; }
        /// Halves, rounding down.
        Halve "2/" (a -- b) { let b = (signed(a) >> 1) as Cell; }
        /// Keeps the bits that are set in both.
        And "AND" (a b -- c) { let c = a & b; }
        /// Keeps the bits that are set in either.
        Or "OR" (a b -- c) { let c = a | b; }
        /// Keeps the bits that are set in just one.
        Xor "XOR" (a b -- c) { let c = a ^ b; }
        /// Shifts a left by u bits.
        ShiftLeft "LSHIFT" (a u -- b) { let b = a.unbounded_shl(u.into()); }
        /// Shifts a right by u bits, bringing in zeros.
        ShiftRight "RSHIFT" (a u -- b) { let b = a.unbounded_shr(u.into()); }
        /// Shifts a right by u bits, keeping its sign.
        ShiftSigned "ARSHIFT" (a u -- b) { let b = signed(a).unbounded_shr(u.into()) as Cell; }
        /// True if the two are equal.
        Equal "=" (a b -- flag) { let flag = Cell::from(a == b); }
        /// True if a is less than b, as signed numbers.
        Less "<" (a b -- flag) { let flag = Cell::from(signed(a) < signed(b)); }
        /// True if a is greater than b, as signed numbers.
        Greater ">" (a b -- flag) { let flag = Cell::from(signed(a) > signed(b)); }
        /// True if a is less than b, as unsigned numbers.
        Below "U<" (a b -- flag) { let flag = Cell::from(a < b); }
        /// True if n is zero.
        Zero "0=" (n -- flag) { let flag = Cell::from(n == 0); }
        /// True if n is negative.
        Negative "0<" (n -- flag) { let flag = Cell::from(signed(n) < 0); }
        /// Adds two double numbers.
        AddDouble "D+" (lo1 hi1 lo2 hi2 -- lo hi) {
            let (lo, hi) = split(join(lo1, hi1).wrapping_add(join(lo2, hi2)));
        }
        /// Multiplies two unsigned cells into a double number.
        MultiplyUnsigned "U*" (a b -- lo hi) { let (lo, hi) = split(u32::from(a) * u32::from(b)); }
        /// Multiplies two signed cells into a double number.
        MultiplySigned "M*" (a b -- lo hi) { let (lo, hi) = split((signed(a) * signed(b)) as u32); }
        /// Divides an unsigned double number by an unsigned cell.
        DivideUnsigned "U/MOD" (lo hi u -- rem quot) {
            let (rem, quot) = divide(join(lo, hi).into(), u.into())?;
        }
        /// Divides a double number by a cell, toward zero.
        DivideSigned "M/" (lo hi n -- rem quot) {
            let (rem, quot) = divide((join(lo, hi) as i32).into(), signed(n).into())?;
        }
        /// Divides a by b, toward zero. The remainder has the sign of a.
        Divide "/MOD" (a b -- rem quot) { let (rem, quot) = divide(signed(a).into(), signed(b).into())?; }
        /// Divides a by b, toward zero.
        Quotient "/" (a b -- quot) { let (_, quot) = divide(signed(a).into(), signed(b).into())?; }
        /// Leaves the remainder of a by b, with the sign of a.
        Modulo "MOD" (a b -- rem) { let (rem, _) = divide(signed(a).into(), signed(b).into())?; }
        /// Scales a by b over c, through a 32-bit product.
        Scale "*/" (a b c -- quot) { let (_, quot) = divide((signed(a) * signed(b)).into(), signed(c).into())?; }

        /// True if the two are equal.
        MaskEqual "MASK=" (a b -- flag) { let flag = mask(a == b); }
        /// True if a is less than b, as signed numbers.
        MaskLess "MASK<" (a b -- flag) { let flag = mask(signed(a) < signed(b)); }
        /// True if a is greater than b, as signed numbers.
        MaskGreater "MASK>" (a b -- flag) { let flag = mask(signed(a) > signed(b)); }
        /// True if a is less than b, as unsigned numbers.
        MaskBelow "MASKU<" (a b -- flag) { let flag = mask(a < b); }
        /// True if n is zero.
        MaskZero "MASK0=" (n -- flag) { let flag = mask(n == 0); }
        /// True if n is negative.
        MaskNegative "MASK0<" (n -- flag) { let flag = mask(signed(n) < 0); }
        /// Divides a double number by a cell, rounding down. The remainder has the sign of n.
        FloorDivideSigned "FM/MOD" (lo hi n -- rem quot) {
            let (rem, quot) = divide_down((join(lo, hi) as i32).into(), signed(n).into())?;
        }
        /// Divides a by b, rounding down. The remainder has the sign of b.
        FloorDivide "FLOOR/MOD" (a b -- rem quot) { let (rem, quot) = divide_down(signed(a).into(), signed(b).into())?; }
        /// Divides a by b, rounding down.
        FloorQuotient "FLOOR/" (a b -- quot) { let (_, quot) = divide_down(signed(a).into(), signed(b).into())?; }
        /// Leaves the remainder of a by b, with the sign of b.
        FloorModulo "FLOOR-MOD" (a b -- rem) { let (rem, _) = divide_down(signed(a).into(), signed(b).into())?; }
    }

    threaded {
        /// What a colon definition does: runs the thread in its parameter field.
        Colon "(:)" (--)
        /// What a constant does: leaves the cell in its parameter field.
        Constant "(CONSTANT)" (-- n)
        /// What a variable does: leaves the address of its parameter field.
        Variable "(VARIABLE)" (-- addr)
        /// What a user variable does: leaves an address in the user area.
        User "(USER)" (-- addr)
        /// What a `<BUILDS` word does: runs the thread that its first cell names, on its other cells.
        Builds "(BUILDS)" (-- addr)
        /// Leaves the cell that is compiled after it.
        Literal "LIT" (-- n)
        /// Jumps to where the cell after it leads.
        Branch "BRANCH" (--)
        /// Jumps to where the cell after it leads, if the flag is false.
        BranchIfZero "0BRANCH" (flag --)
        /// Starts a loop: moves its limit and then its index to the return stack.
        Do "(DO)" (limit index --)
        /// Adds one to the loop's index, and jumps back unless the loop is done.
        Loop "(LOOP)" (--)
        /// Adds n to the loop's index, and jumps back unless the loop is done.
        PlusLoop "(+LOOP)" (n --)
        /// Makes this pass of the loop the last, by setting its limit to its index.
        Leave "LEAVE" (--)
        /// Leaves the index of the loop around the innermost one.
        OuterIndex "J" (-- n)
        /// Returns from the definition.
        Exit "EXIT" (--)
        /// Runs the word whose code field is at xt.
        Execute "EXECUTE" (xt --)
        /// Moves a cell to the return stack.
        ToReturn ">R" (n --)
        /// Moves a cell back from the return stack.
        FromReturn "R>" (-- n)
        /// Copies the top cell of the return stack.
        CopyReturn "R@" (-- n)
        /// Reads the cell at addr.
        Fetch "@" (addr -- n)
        /// Writes n to the cell at addr.
        Store "!" (n addr --)
        /// Adds n to the cell at addr.
        AddStore "+!" (n addr --)
        /// Reads the byte at addr.
        FetchByte "C@" (addr -- byte)
        /// Writes the low 8 bits of n to the byte at addr.
        StoreByte "C!" (n addr --)
        /// Copies the nth cell of the stack, counting from 1.
        Pick "PICK" (n -- x)
        /// Brings the nth cell of the stack to the top, counting from 1.
        Roll "ROLL" (n --)
        /// Counts the cells on the stack.
        Depth "DEPTH" (-- n)
        /// Leaves the address of the cell that was on top of the stack.
        DataPointer "SP@" (-- addr)
        /// Leaves the address of the top cell of the return stack.
        ReturnPointer "RP@" (-- addr)
        /// Starts a loop whose exit the cell after it leads to, or goes there if the index is the limit.
        DoUnlessEqual "(?DO)" (limit index --)
        /// Copies a cell of the return stack. The cell after it says how many lie above that one.
        FetchLocal "(LOCAL@)" (-- x)
        /// Replaces a cell of the return stack. The cell after it says how many lie above that one.
        StoreLocal "(LOCAL!)" (x --)
        /// Discards as many cells of the return stack as the cell after it says.
        DropLocals "(RDROP)" (--)
        /// Marks the return stack, so that a fault returns from this definition with its code.
        Catch "(CATCH)" (--)
    }

    services {
        /// Hands control back to the Rust code that called a word.
        Return "(RETURN)" (--) [ENDS]
        /// Ends the program.
        Bye "BYE" (--) [ENDS]
        /// Ends the program, with the low byte of n as its exit status.
        Quit "(BYE)" (n --) [ENDS]
        /// Raises the fault that has fig-FORTH's error number n.
        Raise "(ERROR)" (n --) [ENDS]
        /// Raises a fault with this message.
        Abort "(FAIL)" (addr count --) [ENDS]
        /// Raises the exception n.
        Throw "(THROW)" (n --) [ENDS]
        /// Warns about the word just read, with its name and then this text.
        Warn "(WARN)" (addr count --) [] { reads(span(addr, count)) }
        /// Makes addr the top of the data stack.
        SetDataPointer "(SP!)" (addr --) []
        /// Makes addr the top of the return stack.
        SetReturnPointer "(RP!)" (addr --) [ENDS]

        /// Writes a byte to u addresses from addr up.
        Fill "FILL" (addr u byte --) [BULK] { writes(span(addr, u)) }
        /// Copies u bytes, the lowest first.
        MoveUp "CMOVE" (from to u --) [BULK] { reads(span(from, u)), writes(span(to, u)) }
        /// Copies u bytes, the highest first.
        MoveDown "<CMOVE" (from to u --) [BULK] { reads(span(from, u)), writes(span(to, u)) }

        /// Prints a character.
        Emit "EMIT" (char --) [TURN] { writes(cell(user::OUT)) }
        /// Prints n characters from addr, or none if n is negative.
        Type "TYPE" (addr n --) [TURN] { reads(span(addr, positive(n, 0))), writes(cell(user::OUT)) }
        /// Sends a character to the printer file.
        Print "(PRINT)" (char --) [OUTSIDE] {}
        /// Waits for a character from the keyboard.
        Key "KEY" (-- char) [OUTSIDE TURN] {}
        /// True if a character is waiting.
        KeyReady "?TERMINAL" (-- flag) [OUTSIDE TURN] {}
        /// Reads a line of at most n characters to addr, and ends it with two nulls.
        Expect "EXPECT" (addr n --) [OUTSIDE TURN] { writes(span(addr, positive(n, 2))) }
        /// Reads a line of at most n characters to addr, and leaves its length.
        Accept "ACCEPT" (addr n -- length) [OUTSIDE TURN] { writes(span(addr, positive(n, 0))) }
        /// Waits for u milliseconds.
        Sleep "MS" (u --) [OUTSIDE TURN]

        /// Makes a word the work of task n, which waits for `RUN`.
        Start "(START)" (n xt --) [] {}
        /// Lets task n take turns, and ends its wait for a tic.
        Run "RUN" (n --) [] {}
        /// Stops task n from taking turns, and cancels its timer.
        Halt "HALT" (n --) [] {}
        /// Gives each other task a turn.
        Pause "PAUSE" (--) [TURN] {}
        /// Waits for u tics, while the other tasks run.
        Tic "TIC" (u --) [OUTSIDE TURN]
        /// Leaves the number of the task that is running.
        TaskNumber "TASK#" (-- n) [] {}
        /// Lets all tasks take turns again, after `DI`.
        EnableTasks "EI" (--) [] {}
        /// Keeps every other task from its turns, until `EI`.
        DisableTasks "DI" (--) [] {}

        /// Sets the Q output if the flag is true, and clears it otherwise.
        SetQ "(Q!)" (flag --) [OUTSIDE] {}
        /// Reads the flags EF1 to EF4 into bits 0 to 3.
        Flags "?EF" (-- bits) [OUTSIDE] {}
        /// Reads a byte from one of the ports 1 to 7.
        PortIn "INP" (port -- byte) [OUTSIDE] {}
        /// Sends a byte to one of the ports 1 to 7.
        PortOut "OUTP" (byte port --) [OUTSIDE] {}

        /// Moves on in the program's text: fills the input buffer, or names a screen to load.
        Refill "(REFILL)" (-- screen) []
        /// Reads to `HERE` the next word for the text interpreter; false if there is none.
        Token "(TOKEN)" (-- flag) []
        /// Reads to `HERE` the name that the running word needs.
        Name "(NAME)" (--) [] { writes(USER), reads(TIB), reads(Blocks), writes(HERE) }
        /// Reads to `HERE` the next text between delimiters, and leaves the one that ended it, or 0.
        Word "(WORD)" (char -- last) [] { writes(USER), reads(TIB), reads(Blocks), writes(HERE) }
        /// Reads to `HERE` the text up to a delimiter that must come.
        Quote "(QUOTE)" (char --) [] { writes(USER), reads(TIB), reads(Blocks), writes(HERE) }
        /// Skips the text up to a delimiter.
        Comment "(COMMENT)" (char --) [] { writes(USER), reads(TIB), reads(Blocks) }
        /// Skips the rest of the line.
        SkipLine "(SKIP-LINE)" (--) [] { writes(USER), reads(TIB), reads(Blocks) }
        /// Goes on to the next line of the text file being read; false if there is none.
        NextLine "(NEXT-LINE)" (-- flag) [] { writes(USER), writes(TIB) }
        /// Leaves a mark of the line that is being read.
        MarkLine "(LINE@)" (-- mark) [] {}
        /// Goes back to a marked line.
        RereadLine "(LINE!)" (mark --) [] { writes(USER), writes(TIB) }
        /// True if the input stream is a screen.
        OnScreen "(LOADING?)" (-- flag) [] { reads(USER) }
        /// Notes that a `LOAD` begins.
        BeginLoad "(LOADING)" (--) []
        /// Notes that a `LOAD` has ended.
        EndLoad "(LOADED)" (--) [] {}
        /// Makes a string the input stream, until `(RESUME)`.
        Evaluate "(EVALUATE)" (addr u --) []
        /// Makes a file the input stream, until `(RESUME)`; false if it is wanted once and has been.
        Include "(INCLUDE)" (addr u once -- flag) []
        /// Does the same with the rest of an open file, and closes that.
        IncludeFile "(INCLUDE-FILE)" (file --) [OUTSIDE]
        /// Goes back to the input stream that was left last.
        Resume "(RESUME)" (--) []
        /// Leaves the length of the text at `TIB`.
        SourceLength "(#SOURCE)" (-- u) [] { reads(USER), reads(TIB) }
        /// Leaves 0 while typed text is interpreted, -1 for a string, and else a number for the file.
        SourceId "SOURCE-ID" (-- n) [] {}

        /// Takes n more bytes for the dictionary, or gives some back.
        Allot "ALLOT" (n --) [] { writes(cell(user::DP)) }
        /// Makes the name at `HERE` a new word whose code field holds code.
        Header "(HEADER)" (code --) [] {
            writes(USER), writes(HERE), writes(span(Variable(user::CURRENT), Number(8))),
            reads(Headers(Indirect(user::CONTEXT))), reads(Headers(Indirect(user::CURRENT)))
        }
        /// Searches from a name field for the counted string at addr; 0 if it is not there.
        Search "(SEARCH)" (addr nfa anycase -- found) [] { reads(span(addr, Number(256))), reads(Headers(nfa)) }
        /// Supplies the later word, or perhaps number, that is named at `HERE`; 0 if there is none.
        Supply "(SUPPLY)" (numbers -- nfa) []
        /// Supplies the word that the counted string at addr names; 0 if there is none.
        SupplyNamed "(SUPPLY-NAMED)" (addr -- nfa) []
        /// Replaces the counted string at addr with its number: 1 if single, 2 if double, 3 if punctuated.
        Numeral "(NUMERAL)" (addr -- kind) [] { reads(USER), writes(span(addr, Number(256))) }
        /// Prints the word whose code field is at xt, as Forth or as machine code.
        See "(SEE)" (xt --) []

        /// Leaves the address of a buffer that holds block u.
        Block "(BLOCK)" (u -- addr) [] { reads(cell(user::BLK)), reads(cell(user::OFFSET)), writes(Blocks) }
        /// Leaves the address of a buffer for block u, without reading the block.
        Buffer "BUFFER" (u -- addr) [] { reads(cell(user::BLK)), reads(cell(user::OFFSET)), writes(Blocks) }
        /// Marks the block that was last asked for as changed.
        Update "UPDATE" (--) [] { writes(Blocks) }
        /// Writes every changed block to mass storage.
        SaveBuffers "SAVE-BUFFERS" (--) [] { writes(Blocks) }
        /// Empties the block buffers without writing them.
        EmptyBuffers "EMPTY-BUFFERS" (--) [] { writes(Blocks) }
        /// Takes each buffer's block, and whether it has changed, from the cell before its bytes.
        ReadLabels "(READ-LABELS)" (--) [] { writes(Blocks) }
        /// Leaves the address of the cell before the buffer that will be given out next.
        OldestBuffer "(OLDEST)" (-- addr) [] {}
        /// Counts the blocks up to the source's last screen.
        Capacity "CAPACITY" (-- u) [] {}
        /// Reads block u to addr if the flag is true, and otherwise writes it from there.
        Transfer "R/W" (addr u flag --) [] { writes(span(addr, Number(1024))) }

        /// Opens the file with this name. Bit 0 of the mode reads, bit 1 writes and bit 2 creates.
        OpenFile "(OPEN)" (addr u mode -- file) [OUTSIDE] { reads(span(addr, u)) }
        /// Writes what is buffered for a file, and closes it.
        CloseFile "(CLOSE)" (file --) [OUTSIDE] {}
        /// Reads at most u bytes of a file to addr, and counts them.
        ReadFile "(READ)" (addr u file -- count) [OUTSIDE] { writes(span(addr, u)) }
        /// Does the same up to the end of a line. Leaves -1 at the end of the file.
        ReadLine "(READ-LINE)" (addr u file -- count) [OUTSIDE] { writes(span(addr, u)) }
        /// Writes u bytes from addr to a file.
        WriteFile "(WRITE)" (addr u file --) [OUTSIDE] { reads(span(addr, u)) }
        /// Returns once the disk has all that has been written to a file.
        FlushFile "(FLUSH)" (file --) [OUTSIDE] {}
        /// Leaves a cell of a file's position (0 is the low one, 1 the high) or of its size (2, 3).
        MeasureFile "(MEASURE)" (file part -- u) [OUTSIDE] {}
        /// Goes to a position in a file.
        SeekFile "(SEEK)" (lo hi file --) [OUTSIDE] {}
        /// Gives a file this size.
        ResizeFile "(RESIZE)" (lo hi file --) [OUTSIDE] {}
        /// Notes the name of a file, for one of the next two, and sees whether there is such a file.
        NameFile "(FILE)" (addr u --) [OUTSIDE] { reads(span(addr, u)) }
        /// Deletes that file.
        DeleteFile "(DELETE)" (--) [OUTSIDE] {}
        /// Gives that file this name.
        RenameFile "(RENAME)" (addr u --) [OUTSIDE] { reads(span(addr, u)) }
        /// Leaves 0 if the last of the file words has succeeded, and else its exception.
        FileResult "(IOR)" (-- ior) [OUTSIDE] {}

        /// Copies at most u bytes of argument n to addr, and leaves its length; -1 if there is none.
        Argument "(ARG)" (addr u n -- length) [OUTSIDE] { writes(span(addr, u)) }
        /// Stores the second, minute, hour, day, month and year, and a double count of microseconds.
        Date "(DATE)" (addr --) [OUTSIDE] { writes(span(addr, Number(16))) }

        /// Makes x the input number n, from 0, of the next imported word.
        ToHost "(>HOST)" (x n --) [OUTSIDE] {}
        /// Has the host run the imported word number n.
        Import "(HOST)" (n --) [OUTSIDE] {}
        /// Leaves the output number n, from 0, of the last imported word.
        FromHost "(HOST>)" (n -- x) [OUTSIDE] {}

        /// Does at the pins what the 1802 instruction with this opcode does, for translated code.
        Pins "(PINS)" (opcode byte addr -- byte) [OUTSIDE] {}
    }
}
