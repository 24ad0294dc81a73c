//! What the lifter makes of a whole program: its size, the forms of its words, and what it pays for.

use forthc::graph::{Feature, Form, Word};

use super::shapes::SHAPES;
use super::*;

fn program(text: &str) -> Program {
    let entry = Some("MAIN");
    lifted(
        text,
        Options {
            entry,
            ..Options::default()
        },
    )
    .1
}

fn own_words(program: &Program) -> impl Iterator<Item = &Word> {
    let own = program.words.range(forthc::runtime::Addr(ORIGIN)..);
    own.map(|(_, word)| word)
}

fn general_words(text: &str) -> Vec<String> {
    let program = program(text);
    assert_eq!(program.interpreted.len(), 0);
    let general = own_words(&program).filter(|word| matches!(word.form, Form::General(_)));
    general.map(|word| word.name.clone()).collect()
}

#[test]
fn the_graph_grows_in_step_with_the_program() {
    let instructions = |text: String| -> usize {
        let program = program(&text);
        assert_eq!(program.interpreted.len(), 0);
        let sizes = own_words(&program).map(|word| word.function.instructions().count());
        sizes.sum()
    };
    for (shape, size, source) in SHAPES {
        let [small, large] = [size, 10 * size].map(|size| instructions(source(size)));
        assert!(
            small > size && large <= 15 * small,
            "{shape}: {small}, then {large}"
        );
    }
}

#[test]
fn words_that_call_each_other_stay_in_registers() {
    let (_, size, source) = SHAPES[2];
    assert_eq!(general_words(&source(size)), [""; 0]);
    let grammar = "VARIABLE 'SUM  VARIABLE DEPTH-LEFT  3 DEPTH-LEFT !
        : FACTOR ( -- n ) DEPTH-LEFT @ IF -1 DEPTH-LEFT +! 'SUM @ EXECUTE ELSE 2 THEN ;
        : SUM ( -- n ) FACTOR FACTOR + ;  FIND SUM 'SUM !  : MAIN SUM . ;";
    assert_eq!(general_words(grammar), [""; 0]);
}

#[test]
fn a_table_keeps_its_caller_in_registers_if_its_words_agree() {
    let dispatcher = |third: &str| {
        general_words(&format!(
            ": A 1+ ;  : B 2* ;  : C {third} ;  CREATE OPS FIND A , FIND B , FIND C ,
             : MAIN 0 99 0 DO I 3 MOD 2* OPS + @ EXECUTE LOOP . ;"
        ))
    };
    assert_eq!(dispatcher("NEGATE"), [""; 0]);
    assert_eq!(dispatcher("DUP"), ["MAIN"]);
}

#[test]
fn a_program_pays_only_for_what_it_does_when_it_runs() {
    let has = |text, feature| program(text).features.has(feature);
    for number in [400, 402, 1024] {
        let text = format!(": MAIN {number} 0 DO I @ . LOOP ;");
        assert!(!program(&text).features.has(Feature::ReadsStacks));
    }
    assert!(has(
        ": MAIN 1 SP@ 9 0 DO DUP I + @ . LOOP 2DROP ;",
        Feature::ReadsStacks
    ));

    let while_compiling = ": CALL, FIND , ;  CREATE OPS CALL, DUP  : MAIN OPS @ @ . ;";
    for feature in [Feature::FindsWords, Feature::ReadsStacks] {
        assert!(!has(while_compiling, feature), "{feature:?}");
    }
    assert!(has(": MAIN QUERY FIND EXECUTE ;", Feature::FindsWords));
}
