/* The table of builtins; builtins.h has the key to its signatures. A row must cover what the
 * predicate does in andrun and in SWI-Prolog. A predicate with no row is unknown, which is safe. */
#include "program/builtins.h"

#include <string.h>

enum {
    TEST = TRAIT_FAILS,
    THROWS = TRAIT_THROWS,
    REPEATS = TRAIT_REPEATS,
    LOOPS = TRAIT_LOOPS,
    SEMIDET = TRAIT_FAILS | TRAIT_THROWS,
    NONDET = SEMIDET | TRAIT_REPEATS,
    CORE = TRAIT_CORE,
    NAMES = TRAIT_NAMES,
    ASSERTS = TRAIT_ASSERTS,
    RETRACTS = TRAIT_RETRACTS,
    INSPECTS = TRAIT_INSPECTS,
    ATTRIBUTES = TRAIT_ATTRIBUTES,
    EVALUATES = TRAIT_EVALUATES,
};

static const Builtin builtins[] = {
    /* Control */
    {"true", "", .traits = CORE},
    {"otherwise", "", .traits = 0},
    {"fail", "", .traits = CORE | TEST, .rule = RULE_FAIL},
    {"false", "", .traits = CORE | TEST, .rule = RULE_FAIL},
    {"throw", "-", .traits = CORE | THROWS, .rule = RULE_FAIL},
    {"halt", "", .traits = CORE | THROWS, .rule = RULE_FAIL, .effects = EFFECT_HALT},
    {"halt", "-", .traits = CORE | THROWS, .rule = RULE_FAIL, .effects = EFFECT_HALT},
    {"repeat", "", .traits = CORE | REPEATS | LOOPS},
    {"call", "0", .traits = CORE, .rule = RULE_CALL},
    {"call", "G?", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G??", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G???", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G????", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G?????", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G??????", .traits = CORE, .rule = RULE_APPLY},
    {"call", "G???????", .traits = CORE, .rule = RULE_APPLY},
    {"phrase", "G?", .traits = THROWS, .rule = RULE_PHRASE},
    {"phrase", "G??", .traits = THROWS, .rule = RULE_PHRASE},
    {"once", "0", .traits = CORE, .rule = RULE_ONCE},
    {"ignore", "0", .rule = RULE_IGNORE},
    {"\\+", "0", .traits = CORE, .rule = RULE_NOT},
    {"not", "0", .rule = RULE_NOT},
    {"forall", "00", .rule = RULE_FORALL},
    {"catch", "0f0", .traits = CORE, .rule = RULE_CATCH},
    {"findall", "-0f", .traits = CORE, .rule = RULE_FINDALL},
    {"findall", "-0??", .rule = RULE_FINDALL},
    {"aggregate_all", "-0f", .traits = SEMIDET | EVALUATES, .rule = RULE_AGGREGATE},
    {"bagof", "?0?", .traits = CORE | NONDET, .rule = RULE_BAGOF},
    {"setof", "?0?", .traits = CORE | NONDET, .rule = RULE_BAGOF},
    {"time", "0", .rule = RULE_CALL, .effects = EFFECT_OUTPUT | EFFECT_SYSTEM},
    {"setup_call_cleanup", "000", .traits = NONDET, .rule = RULE_ANY_TIME,
     .effects = EFFECT_SYSTEM},
    {"call_cleanup", "00", .traits = NONDET, .rule = RULE_ANY_TIME, .effects = EFFECT_SYSTEM},
    {"with_output_to", "?0", .traits = SEMIDET | NAMES, .rule = RULE_ANY_TIME,
     .effects = EFFECT_OUTPUT},
    {"freeze", "?0", .traits = NONDET | ATTRIBUTES, .rule = RULE_ANY_TIME,
     .effects = EFFECT_SYSTEM},
    {"when", "?0", .traits = NONDET | ATTRIBUTES, .rule = RULE_ANY_TIME, .effects = EFFECT_SYSTEM},
    {"dif", "??", .traits = SEMIDET | ATTRIBUTES, .effects = EFFECT_SYSTEM},
    {"put_attr", "?-?", .traits = SEMIDET | ATTRIBUTES, .effects = EFFECT_SYSTEM},
    {"get_attr", "?-?", .traits = SEMIDET | ATTRIBUTES, .effects = EFFECT_SYSTEM},
    {"del_attr", "?-", .traits = SEMIDET | ATTRIBUTES, .effects = EFFECT_SYSTEM},
    {"frozen", "??", .traits = SEMIDET | ATTRIBUTES, .effects = EFFECT_SYSTEM},

    /* Unification, comparison and type tests */
    {"=", "ss", .traits = CORE | TEST, .rule = RULE_UNIFY},
    {"unify_with_occurs_check", "ss", .traits = CORE | TEST},
    {"\\=", "--", .traits = CORE | TEST},
    {"==", "--", .traits = CORE | TEST},
    {"\\==", "--", .traits = CORE | TEST},
    {"@<", "--", .traits = CORE | TEST},
    {"@>", "--", .traits = CORE | TEST},
    {"@=<", "--", .traits = CORE | TEST},
    {"@>=", "--", .traits = CORE | TEST},
    {"subsumes_term", "--", .traits = CORE | TEST},
    {"acyclic_term", "-", .traits = CORE | TEST},
    {"=@=", "--", .traits = TEST},
    {"\\=@=", "--", .traits = TEST},
    {"?=", "--", .traits = TEST},
    {"cyclic_term", "-", .traits = TEST},
    {"attvar", "-", .traits = TEST},
    {"indep", "--", .traits = TEST},
    {"compare", "a--", .traits = CORE | SEMIDET},
    {"var", "-", .traits = CORE | TEST, .rule = RULE_VAR},
    {"ground", "g", .traits = CORE | TEST, .rule = RULE_GROUND},
    {"nonvar", "-", .traits = CORE | TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_BOUND},
    {"atom", "g", .traits = CORE | TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_ATOM | KIND_NIL},
    {"number", "g", .traits = CORE | TEST, .rule = RULE_TYPE_TEST,
     .accepts = KIND_NUMBER | KIND_OTHER},
    {"integer", "g", .traits = CORE | TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_INTEGER},
    {"float", "g", .traits = CORE | TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_FLOAT},
    {"atomic", "g", .traits = CORE | TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_ATOMIC},
    {"compound", "-", .traits = CORE | TEST, .rule = RULE_TYPE_TEST,
     .accepts = KIND_CELLS | KIND_STRUCTURE},
    {"callable", "-", .traits = CORE | TEST, .rule = RULE_TYPE_TEST,
     .accepts = KIND_BOUND & ~KIND_NUMBER},
    {"is_list", "-", .traits = TEST, .rule = RULE_TYPE_TEST, .accepts = KIND_LIST},
    {"string", "t", .traits = TEST},
    {"rational", "n", .traits = TEST},
    {"must_be", "--", .traits = THROWS},
    {"type_error", "--", .traits = THROWS, .rule = RULE_FAIL},
    {"domain_error", "--", .traits = THROWS, .rule = RULE_FAIL},
    {"existence_error", "--", .traits = THROWS, .rule = RULE_FAIL},
    {"instantiation_error", "-", .traits = THROWS, .rule = RULE_FAIL},
    {"permission_error", "---", .traits = THROWS, .rule = RULE_FAIL},

    /* Arithmetic */
    {"is", "ng", .traits = CORE | SEMIDET, .rule = RULE_IS},
    {"=:=", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {"=\\=", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {"<", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {">", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {"=<", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {">=", "gg", .traits = CORE | SEMIDET, .rule = RULE_COMPARE},
    {"succ", "ii", .traits = SEMIDET},
    {"plus", "nnn", .traits = SEMIDET},
    {"between", "iti", .traits = NONDET | LOOPS, .single_if = "3"},
    {"random", "n", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"random_between", "iii", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"random_member", "pw", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"random_permutation", "SS", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"set_random", "-", .traits = SEMIDET, .effects = EFFECT_SYSTEM},

    /* Terms */
    {"functor", "?ti", .traits = CORE | SEMIDET},
    {"=..", "sS", .traits = CORE | SEMIDET},
    {"copy_term", "-c", .traits = CORE | SEMIDET},
    {"term_variables", "sS", .traits = CORE | SEMIDET},
    {"arg", "iwp", .traits = CORE | NONDET, .single_if = "1"},
    {"numbervars", "gii", .traits = SEMIDET},
    {"compound_name_arguments", "stS", .traits = SEMIDET},
    {"compound_name_arity", "?ti", .traits = SEMIDET},
    {"duplicate_term", "-c", .traits = SEMIDET},
    {"setarg", "i??", .traits = SEMIDET, .effects = EFFECT_MUTATES},
    {"nb_setarg", "i??", .traits = SEMIDET, .effects = EFFECT_MUTATES},
    {"nb_setval", "a-", .traits = THROWS, .effects = EFFECT_SYSTEM},
    {"b_setval", "a?", .traits = THROWS, .effects = EFFECT_SYSTEM},
    {"nb_getval", "a?", .traits = SEMIDET, .effects = EFFECT_GLOBALS},
    {"b_getval", "a?", .traits = SEMIDET, .effects = EFFECT_GLOBALS},
    {"nb_current", "a?", .traits = NONDET, .effects = EFFECT_GLOBALS},
    {"flag", "-gg", .traits = SEMIDET | NAMES, .effects = EFFECT_SYSTEM},
    {"gensym", "ta", .traits = SEMIDET | NAMES, .effects = EFFECT_SYSTEM},

    /* Atoms and text */
    {"atom_length", "gi", .traits = CORE | SEMIDET},
    {"number_codes", "ng", .traits = CORE | SEMIDET},
    {"number_chars", "ng", .traits = CORE | SEMIDET},
    {"atom_codes", "tg", .traits = CORE | SEMIDET | NAMES},
    {"atom_chars", "tg", .traits = CORE | SEMIDET | NAMES},
    {"char_code", "ai", .traits = CORE | SEMIDET | NAMES},
    {"atom_concat", "ttt", .traits = CORE | NONDET | NAMES, .single_if = "12|13|23"},
    {"sub_atom", "tiiit", .traits = CORE | NONDET | NAMES, .single_if = "23|24|34|25|45"},
    {"name", "tg", .traits = SEMIDET | NAMES},
    {"atom_number", "tn", .traits = SEMIDET | NAMES},
    {"atom_string", "gg", .traits = SEMIDET | NAMES},
    {"number_string", "ng", .traits = SEMIDET | NAMES},
    {"string_chars", "gg", .traits = SEMIDET | NAMES},
    {"string_codes", "gg", .traits = SEMIDET | NAMES},
    {"string_to_atom", "gt", .traits = SEMIDET | NAMES},
    {"string_length", "gi", .traits = SEMIDET | NAMES},
    {"string_code", "igi", .traits = SEMIDET | NAMES},
    {"string_lower", "gt", .traits = SEMIDET | NAMES},
    {"string_upper", "gt", .traits = SEMIDET | NAMES},
    {"text_to_string", "gt", .traits = SEMIDET | NAMES},
    {"split_string", "gggl", .traits = SEMIDET | NAMES},
    {"upcase_atom", "ta", .traits = SEMIDET | NAMES},
    {"downcase_atom", "ta", .traits = SEMIDET | NAMES},
    {"atomic_list_concat", "lt", .traits = SEMIDET | NAMES},
    {"atomic_list_concat", "ltt", .traits = SEMIDET | NAMES},
    {"string_concat", "ggg", .traits = NONDET | NAMES, .single_if = "12|13|23"},
    {"sub_string", "giiig", .traits = NONDET | NAMES},
    {"char_type", "gg", .traits = NONDET | NAMES},
    {"code_type", "gg", .traits = NONDET | NAMES},
    {"term_to_atom", "?g", .traits = SEMIDET | NAMES, .effects = EFFECT_READS},
    {"term_string", "?g", .traits = SEMIDET | NAMES, .effects = EFFECT_READS},
    {"atom_to_term", "g??", .traits = SEMIDET | NAMES, .effects = EFFECT_READS},
    {"read_term_from_atom", "g??", .traits = SEMIDET | NAMES, .effects = EFFECT_READS},

    /* The database, flags and operators */
    {"asserta", "-", .traits = CORE | THROWS | ASSERTS, .effects = EFFECT_WRITES},
    {"assertz", "-", .traits = CORE | THROWS | ASSERTS, .effects = EFFECT_WRITES},
    {"assert", "-", .traits = THROWS | ASSERTS, .effects = EFFECT_WRITES},
    {"retract", "f", .traits = CORE | NONDET | RETRACTS, .effects = EFFECT_READS | EFFECT_WRITES},
    {"retractall", "-", .traits = CORE | THROWS | RETRACTS, .effects = EFFECT_WRITES},
    {"abolish", "g", .traits = CORE | THROWS, .effects = EFFECT_WRITES},
    {"op", "igg", .traits = CORE | THROWS, .effects = EFFECT_WRITES},
    {"set_prolog_flag", "a-", .traits = CORE | THROWS, .effects = EFFECT_WRITES},
    {"char_conversion", "aa", .traits = CORE | THROWS, .effects = EFFECT_WRITES},
    {"dynamic", "-", .traits = THROWS, .effects = EFFECT_WRITES},
    {"discontiguous", "-", .traits = THROWS, .effects = EFFECT_WRITES},
    {"clause", "??", .traits = CORE | NONDET | INSPECTS | NAMES, .effects = EFFECT_READS},
    {"listing", "", .traits = THROWS | INSPECTS, .effects = EFFECT_READS | EFFECT_OUTPUT},
    {"listing", "-", .traits = THROWS | INSPECTS, .effects = EFFECT_READS | EFFECT_OUTPUT},
    {"current_predicate", "?", .traits = CORE | NONDET | NAMES, .effects = EFFECT_READS},
    {"current_op", "iaa", .traits = CORE | NONDET | NAMES, .effects = EFFECT_READS},
    {"current_prolog_flag", "af", .traits = CORE | NONDET | NAMES, .effects = EFFECT_READS},
    {"current_char_conversion", "aa", .traits = CORE | NONDET | NAMES, .effects = EFFECT_READS},
    {"predicate_property", "??", .traits = NONDET | NAMES, .effects = EFFECT_READS},

    /* Streams */
    {"nl", "", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"nl", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"writeq", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"writeq", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write_canonical", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write_canonical", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write_term", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"write_term", "---", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_char", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_char", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_code", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_code", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_byte", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"put_byte", "--", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"flush_output", "", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"flush_output", "-", .traits = CORE | THROWS, .effects = EFFECT_OUTPUT},
    {"print", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"print", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"writeln", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"writeln", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"tab", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"tab", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"put", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"format", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"format", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"portray_clause", "-", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"portray_clause", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"print_message", "--", .traits = THROWS, .effects = EFFECT_OUTPUT},
    {"format", "?--", .traits = SEMIDET | NAMES, .effects = EFFECT_OUTPUT},
    {"get_char", "a", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get_char", "-a", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_char", "a", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_char", "-a", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get_code", "i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get_code", "-i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_code", "i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_code", "-i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get_byte", "i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get_byte", "-i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_byte", "i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"peek_byte", "-i", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"at_end_of_stream", "", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"at_end_of_stream", "-", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"read", "f", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"read", "-f", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"read_term", "??", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"read_term", "-??", .traits = CORE | SEMIDET | NAMES, .effects = EFFECT_INPUT},
    {"get", "i", .traits = SEMIDET, .effects = EFFECT_INPUT},
    {"get0", "i", .traits = SEMIDET, .effects = EFFECT_INPUT},
    {"read_line_to_codes", "-g", .traits = SEMIDET, .effects = EFFECT_INPUT},
    {"read_line_to_string", "-t", .traits = SEMIDET, .effects = EFFECT_INPUT},
    {"open", "--g", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"open", "--g?", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"close", "-", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"close", "--", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"current_input", "g", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"current_output", "g", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"set_input", "-", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"set_output", "-", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"set_stream_position", "--", .traits = CORE | SEMIDET, .effects = EFFECT_SYSTEM},
    {"stream_property", "g?", .traits = CORE | NONDET | NAMES, .effects = EFFECT_SYSTEM},
    {"see", "-", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"seen", "", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"tell", "-", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"told", "", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"exists_file", "-", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"delete_file", "-", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"statistics", "", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"statistics", "ag", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"get_time", "n", .traits = SEMIDET, .effects = EFFECT_SYSTEM},
    {"garbage_collect", "", .traits = SEMIDET, .effects = EFFECT_SYSTEM},

    /* Lists */
    {"length", "Li", .traits = NONDET | LOOPS, .single_if = "1|2"},
    {"sort", "SS", .traits = CORE | SEMIDET},
    {"keysort", "SS", .traits = CORE | SEMIDET},
    {"msort", "SS", .traits = SEMIDET},
    {"sort", "ggwP", .traits = SEMIDET},
    {"list_to_set", "wP", .traits = SEMIDET},
    {"flatten", "sS", .traits = SEMIDET},
    {"append", "???",
     .model = "append([], Ys, Ys). "
              "append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs). "},
    {"member", "??",
     .model = "member(X, [X|_]). "
              "member(X, [_|Xs]) :- member(X, Xs). "},
    {"select", "???",
     .model = "select(X, [X|Xs], Xs). "
              "select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys). "},
    {"memberchk", "pw", .traits = SEMIDET},
    {"selectchk", "pwp", .traits = SEMIDET},
    {"reverse", "SS", .traits = NONDET | LOOPS, .single_if = "1"},
    {"last", "wp", .traits = NONDET | LOOPS, .single_if = "1"},
    {"nth0", "iwp", .traits = NONDET | LOOPS, .single_if = "1"},
    {"nth1", "iwp", .traits = NONDET | LOOPS, .single_if = "1"},
    {"nth0", "iwpp", .traits = NONDET | LOOPS, .single_if = "1"},
    {"nth1", "iwpp", .traits = NONDET | LOOPS, .single_if = "1"},
    {"append", "ss", .traits = NONDET | LOOPS},
    {"permutation", "SS", .traits = NONDET | LOOPS},
    {"select", "????", .traits = NONDET | LOOPS},
    {"nextto", "ppw", .traits = NONDET | LOOPS},
    {"delete", "w-p", .traits = NONDET | LOOPS},
    {"subtract", "???", .traits = NONDET | LOOPS},
    {"intersection", "???", .traits = NONDET | LOOPS},
    {"union", "???", .traits = NONDET | LOOPS},
    {"subset", "pw", .traits = NONDET | LOOPS},
    {"same_length", "??", .traits = NONDET | LOOPS},
    {"prefix", "pw", .traits = NONDET | LOOPS},
    {"sum_list", "ln", .traits = NONDET | LOOPS | EVALUATES, .single_if = "1"},
    {"sumlist", "ln", .traits = NONDET | LOOPS | EVALUATES, .single_if = "1"},
    {"max_list", "L?", .traits = NONDET | LOOPS | EVALUATES, .single_if = "1"},
    {"min_list", "L?", .traits = NONDET | LOOPS | EVALUATES, .single_if = "1"},
    {"max_member", "pw", .traits = NONDET | LOOPS, .single_if = "2"},
    {"min_member", "pw", .traits = NONDET | LOOPS, .single_if = "2"},
    {"numlist", "iil", .traits = SEMIDET},
    {"is_set", "-", .traits = SEMIDET},

    /* Pairs, ordered sets and association lists */
    {"pairs_keys_values", "wPP", .traits = NONDET | LOOPS, .single_if = "1"},
    {"pairs_keys", "wP", .traits = NONDET | LOOPS, .single_if = "1"},
    {"pairs_values", "wP", .traits = NONDET | LOOPS, .single_if = "1"},
    {"transpose_pairs", "SS", .traits = NONDET | LOOPS, .single_if = "1"},
    {"group_pairs_by_key", "SS", .traits = NONDET | LOOPS, .single_if = "1"},
    {"list_to_ord_set", "SS", .traits = SEMIDET},
    {"list_to_assoc", "ss", .traits = SEMIDET},
    {"ord_list_to_assoc", "ss", .traits = SEMIDET},
    {"empty_assoc", "g", .traits = SEMIDET},
    {"get_assoc", "-wp", .traits = SEMIDET},
    {"is_assoc", "-", .traits = SEMIDET},
    {"is_ordset", "-", .traits = SEMIDET},
    {"ord_empty", "l", .traits = SEMIDET},
    {"ord_union", "wwp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_subtract", "w?p", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_intersection", "wwp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_symdiff", "wwp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_add_element", "wwp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_insert", "wwp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_del_element", "w-p", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_union", "wp", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_memberchk", "-?", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_subset", "??", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_disjoint", "??", .traits = NONDET | LOOPS, .single_if = "12"},
    {"ord_intersect", "??", .traits = NONDET | LOOPS, .single_if = "12"},
    {"put_assoc", "wwwp", .traits = NONDET | LOOPS},
    {"del_assoc", "-wpp", .traits = NONDET | LOOPS},
    {"assoc_to_list", "sS", .traits = NONDET | LOOPS},
    {"assoc_to_keys", "wP", .traits = NONDET | LOOPS},
    {"assoc_to_values", "wP", .traits = NONDET | LOOPS},
    {"max_assoc", "wpp", .traits = NONDET | LOOPS},
    {"min_assoc", "wpp", .traits = NONDET | LOOPS},
    {"gen_assoc", "pwp", .traits = NONDET | LOOPS},

    /* Predicates that take a closure */
    {"maplist", "G?",
     .model = "maplist($G, []). "
              "maplist($G, [X|Xs]) :- "
              "    call($G, X), maplist($G, Xs). "},
    {"maplist", "G??",
     .model = "maplist($G, [], []). "
              "maplist($G, [X|Xs], [Y|Ys]) :- "
              "    call($G, X, Y), maplist($G, Xs, Ys). "},
    {"maplist", "G???",
     .model = "maplist($G, [], [], []). "
              "maplist($G, [X|Xs], [Y|Ys], [Z|Zs]) :- "
              "    call($G, X, Y, Z), maplist($G, Xs, Ys, Zs). "},
    {"maplist", "G????",
     .model = "maplist($G, [], [], [], []). "
              "maplist($G, [X|Xs], [Y|Ys], [Z|Zs], [W|Ws]) :- "
              "    call($G, X, Y, Z, W), maplist($G, Xs, Ys, Zs, Ws). "},
    {"foldl", "G???",
     .model = "foldl($G, [], A, A). "
              "foldl($G, [X|Xs], A0, A) :- "
              "    call($G, X, A0, A1), foldl($G, Xs, A1, A). "},
    {"foldl", "G????",
     .model = "foldl($G, [], [], A, A). "
              "foldl($G, [X|Xs], [Y|Ys], A0, A) :- "
              "    call($G, X, Y, A0, A1), foldl($G, Xs, Ys, A1, A). "},
    {"foldl", "G?????",
     .model = "foldl($G, [], [], [], A, A). "
              "foldl($G, [X|Xs], [Y|Ys], [Z|Zs], A0, A) :- "
              "    call($G, X, Y, Z, A0, A1), foldl($G, Xs, Ys, Zs, A1, A). "},
    {"include", "G??",
     .model = "include($G, [], []). "
              "include($G, [X|Xs], Kept) :- "
              "    ( call($G, X) -> Kept = [X|Ys] ; Kept = Ys ), include($G, Xs, Ys). "},
    {"exclude", "G??",
     .model = "exclude($G, [], []). "
              "exclude($G, [X|Xs], Kept) :- "
              "    ( call($G, X) -> Kept = Ys ; Kept = [X|Ys] ), exclude($G, Xs, Ys). "},
    {"partition", "G???",
     .model = "partition($G, [], [], []). "
              "partition($G, [X|Xs], In, Out) :- "
              "    ( call($G, X) -> In = [X|Ys], Out = Zs ; In = Ys, Out = [X|Zs] ), "
              "    partition($G, Xs, Ys, Zs). "},
    {"convlist", "G??",
     .model = "convlist($G, [], []). "
              "convlist($G, [X|Xs], Kept) :- "
              "    ( call($G, X, Y) -> Kept = [Y|Ys] ; Kept = Ys ), convlist($G, Xs, Ys). "},
    /* Any number of comparisons, between any two elements, and then some of the elements. */
    {"predsort", "G??",
     .model = "predsort($G, Xs, Sorted) :- length(Xs, _), list_to_set(Xs, Sorted). "
              "predsort($G, Xs, Sorted) :- "
              "    member(X, Xs), member(Y, Xs), call($G, _, X, Y), predsort($G, Xs, Sorted). "},
};

static GHashTable *index_by_functor(void)
{
    GHashTable *index = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(builtins); i++) {
        const Builtin *row = &builtins[i];
        const Functor *functor = functor_intern(atom_intern(row->name), strlen(row->signature));
        g_assert(!g_hash_table_contains(index, functor));
        g_hash_table_insert(index, (void *)functor, (void *)row);
    }
    return index;
}

const Builtin *builtin_find(const Functor *functor)
{
    static GHashTable *index;
    if (g_once_init_enter(&index))
        g_once_init_leave(&index, index_by_functor());
    return g_hash_table_lookup(index, functor);
}

Behaviour builtin_behaviour(const Builtin *builtin)
{
    return (Behaviour){
        .may_fail = builtin->traits & TRAIT_FAILS,
        .may_repeat = builtin->traits & TRAIT_REPEATS,
        .may_throw = builtin->traits & TRAIT_THROWS,
        .may_loop = builtin->traits & TRAIT_LOOPS,
        .effects = builtin->effects,
    };
}

bool evaluable_is_impure(const Functor *functor)
{
    return functor == FUNCTOR("random", 1) || functor == FUNCTOR("random", 0) ||
           functor == FUNCTOR("random_float", 0) || functor == FUNCTOR("cputime", 0) ||
           functor == FUNCTOR("realtime", 0);
}
