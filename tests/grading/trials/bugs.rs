//! Each bug is named by the first failure shown, and costs few marks.

use super::*;

/// For each kind of bug that students have: a switch of the student's, and the one failure that must be shown.
const BUGS: [(&str, &str); 16] = [
    ("unset_not_compared", "comparing_two_unset_variables"),
    ("structural_equality", "equality_of_objects_is_identity"),
    ("minus_is_part_of_number", "minus_without_spaces"),
    ("no_subtype_assigned", "subtype_is_assigned_to_a_variable"),
    ("constructor_with_result", "constructor_must_be_void"),
    ("dynamic_scope", "scope_is_not_dynamic"),
    ("no_precedence", "precedence_of_times_over_plus"),
    ("booleans_not_compared", "equal_booleans"),
    ("methods_not_inherited", "method_is_inherited"),
    ("eager_and", "and_is_lazy"),
    ("return_only_leaves_loop", "return_in_a_loop_leaves_the_method"),
    ("bodies_unchecked", "method_body_is_checked"),
    ("return_must_be_last", "return_in_both_branches"),
    ("printed_twice", "printed_value_is_evaluated_once"),
    ("unset_is_zero", "unset_integer_is_not_zero"),
    ("arguments_reversed", "arguments_are_not_reversed"),
];

/// Other forms of the same, for `.ci/run grading`.
const VARIANTS: [(&str, &str); 23] = [
    ("unset_not_read", "comparing_two_unset_variables"),
    ("unset_object_not_compared", "comparing_an_object_with_unset"),
    ("objects_not_compared", "object_is_equal_to_itself"),
    ("no_subtype_passed", "subtype_as_an_argument"),
    ("no_subtype_returned", "subtype_as_a_result"),
    ("globals_unseen", "global_is_in_scope_in_a_method"),
    ("global_writes_lost", "write_to_a_global_is_kept"),
    ("branch_writes_lost", "write_in_a_branch_is_kept"),
    ("groups_to_the_right", "subtraction_groups_to_the_left"),
    ("remainder_like_plus", "precedence_of_remainder_over_plus"),
    ("and_like_or", "precedence_of_and_over_or"),
    ("loose_unary_operators", "precedence_of_negation"),
    ("methods_from_parent_only", "method_of_a_grandparent"),
    ("parent_method_wins", "method_overrides_the_inherited_one"),
    ("eager_or", "or_is_lazy"),
    ("return_only_ends_round", "return_in_a_loop_leaves_the_method"),
    ("operand_twice", "operand_is_evaluated_once"),
    ("argument_twice", "argument_is_evaluated_once"),
    ("receiver_twice", "receiver_is_evaluated_once"),
    ("unset_is_false", "unset_boolean_is_not_false"),
    ("assigned_twice", "assigned_value_is_evaluated_once"),
    ("returned_twice", "result_is_evaluated_once"),
    ("condition_twice", "condition_is_evaluated_once"),
];

pub fn all() -> Vec<Trial> {
    let of_bug = |(bug, test)| trial(format!("bug {bug}"), move || is_named_and_cheap(bug, test));
    let mut trials = trials![a_missing_type_checker_is_said_once, bugs_show_through_a_manner];
    trials.extend(BUGS.map(of_bug));
    trials.extend(VARIANTS.map(|variant| of_bug(variant).with_ignored_flag(true)));
    trials
}

fn is_named_and_cheap(bug: &str, test: &str) {
    let report = Desk::new().grade(&["-j1", "--with", &student(bug)]).code(1).out();
    let (passed, total) = score(&report);
    assert_eq!(failures(&report), [test], "{report}");
    assert!((total - passed) * 5 < total, "{report}");
}

fn a_missing_type_checker_is_said_once() {
    let run = Desk::new().grade(&["--with", &student("no_type_checker")]).code(1);
    let report = run.prints("refuses no ill-typed program").prints("found only by running it").out();
    assert_eq!(failures(&report), ["addition_takes_integers"], "{report}");
}

fn bugs_show_through_a_manner() {
    let manner = "banner spaces errors_on_standard_output errors_exit_with_0 no_var capitalised_classes";
    let switches = format!("{manner} bodies_unchecked unset_is_zero minus_is_part_of_number");
    let report = Desk::new().grade(&["--with", &student(&switches)]).code(1).prints("| class Tool {").out();
    assert_eq!(failures(&report), ["minus_without_spaces", "unset_integer_is_not_zero", "method_body_is_checked"]);
}
