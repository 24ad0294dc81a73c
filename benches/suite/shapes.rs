//! Programs of any size, in the shapes that are hardest on a whole-program compiler.

/// What is counted, a size that is worth timing, and the program of a size.
pub type Shape = (&'static str, usize, fn(usize) -> String);

pub const SHAPES: [Shape; 3] = [
    ("States that each `EXECUTE` from a table", 30, state_machine),
    ("Lines in one definition", 90, long_definition),
    ("Mutually recursive words", 30, mutual_recursion),
];

fn state_machine(states: usize) -> String {
    let state = |n| {
        format!(
            ": S{n} {n} NOW +! MORE? IF NOW @ 32767 AND {states} MOD 2* STATES + @ EXECUTE THEN ;\n\
             FIND S{n} STATES {} + !\n",
            2 * n - 2
        )
    };
    format!(
        "VARIABLE FUEL  VARIABLE NOW  CREATE STATES {states} 2* ALLOT\n\
         : MORE? -1 FUEL +! FUEL @ 0> ;\n{}: MAIN 0 NOW ! 200 FUEL ! S1 NOW ? ;\n",
        (1..=states).map(state).collect::<String>()
    )
}

fn long_definition(lines: usize) -> String {
    let line = |n| match n % 3 {
        0 => format!("DUP {n} AND IF 3 * 1+ ELSE TOTAL @ XOR THEN\n"),
        1 => format!("DUP 255 AND TABLE + C@ {n} + TOTAL +!\n"),
        _ => "DUP 7 AND 0 DO I + DUP TABLE I + C! LOOP\n".to_owned(),
    };
    format!(
        "VARIABLE TOTAL  CREATE TABLE 256 ALLOT\n: MAIN TOTAL @\n{}. TOTAL ? ;\n",
        (1..=lines).map(line).collect::<String>()
    )
}

/// Each word calls the one before it and, through a cell that is patched as the text loads, the next.
fn mutual_recursion(words: usize) -> String {
    let word = |n| {
        format!(
            "AHEAD @ : W{n} DUP 0> IF DUP 1 AND IF 1- W{} ELSE 2/ [ HERE AHEAD ! ] ABS THEN {n} + THEN ;\n\
             FIND W{n} SWAP !\n",
            n - 1
        )
    };
    format!(
        "VARIABLE AHEAD  VARIABLE FIRST  1000 FIRST !  : W0 [ HERE AHEAD ! ] ABS ;\n{}: MAIN FIRST @ W1 . ;\n",
        (1..=words).map(word).collect::<String>()
    )
}
