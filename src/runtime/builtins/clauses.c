/* Adding and removing clauses, and asking about predicates. The loader adds its clauses here too.
 */
#include "runtime/builtins/builtins.h"
#include "runtime/compiler/goals.h"
#include "runtime/compiler/shapes.h"
#include "runtime/compiler/wakes.h"
#include "runtime/database/database.h"
#include "runtime/database/protected.h"
#include "runtime/machine/calls.h"
#include "runtime/machine/predicate.h"
#include "runtime/scheduler/state.h"
#include "runtime/scheduler/tasks.h"

static bool refuse(Machine *machine, const char *action, const char *type, const Functor *functor)
{
    return raise_permission_error(machine, action, type, make_indicator(machine, functor));
}

static bool refuse_change(Machine *machine, const Functor *functor)
{
    return refuse(machine, "modify", "static_procedure", functor);
}

/* Call before a predicate gets or loses its definition, or a static clause. */
static void prepare_change(Machine *machine, RuntimePredicate *predicate)
{
    tasks_recall_all(machine);
    predicate_reset(predicate);
    const bool hides_library = predicate->library && predicate_is_defined(predicate->library);
    if (hides_library && !predicate->clauses)
        predicates_reset_all(); /* their code calls the library's directly, or holds it in line */
}

/* NULL after an error. */
static DynamicTable *table_to_change(Machine *machine, const Functor *functor)
{
    RuntimePredicate *predicate = program_predicate(functor);
    if (predicate->table)
        return predicate->table;
    if (predicate->clauses || is_protected(functor)) {
        refuse_change(machine, functor);
        return NULL;
    }
    prepare_change(machine, predicate);
    return make_dynamic(predicate);
}

static bool add_dynamic(Machine *machine, DynamicTable *table, Cell head, Cell body, bool at_end)
{
    Record *record = record_term(machine, MAKE(machine, ":-", head, body));
    if (!record)
        return false;
    const Cell key = is_compound(head) ? dynamic_key(argument(head, 0)) : NO_CELL;
    state_begin_writing(machine, state_of_table(table));
    dynamic_table_add(table, record, key, at_end);
    state_end_writing();
    return true;
}

static bool assert_clause(Machine *machine, Cell clause, bool at_end)
{
    clause = strip_modules(clause);
    const bool is_rule = has_functor(clause, FUNCTOR(":-", 2));
    const Cell head = is_rule ? strip_modules(argument(clause, 0)) : clause;
    Cell body = is_rule ? argument(clause, 1) : atom_cell(ATOM("true"));
    if (!check_callable(machine, head) || !convert_to_body(machine, &body))
        return false;
    DynamicTable *table = table_to_change(machine, callable_functor(head));
    return table && add_dynamic(machine, table, head, body, at_end);
}

static bool assert_first(Machine *machine, const Cell *args)
{
    return assert_clause(machine, args[0], false);
}

static bool assert_last(Machine *machine, const Cell *args)
{
    return assert_clause(machine, args[0], true);
}

/* As (Head :- Body). */
static Cell make_static_clause(Machine *machine, const StaticClause *clause)
{
    g_autofree Cell *variables = g_new0(Cell, clause->variable_count);
    const Cell head = make_from_syntax(machine, clause->head, variables);
    const Cell body =
        clause->body ? make_from_syntax(machine, clause->body, variables) : atom_cell(ATOM("true"));
    return MAKE(machine, ":-", head, body);
}

static bool check_static_clause(Machine *machine, const StaticClause *clause)
{
    if (!term_is_callable(clause->head))
        return check_callable(machine, argument(make_static_clause(machine, clause), 0));
    const BodyVerdict verdict = clause->body ? judge_body(clause->body) : BODY_PLAIN;
    if (verdict == BODY_TOO_DEEP)
        return raise_representation_error(machine, "control_nesting");
    return verdict != BODY_NOT_CALLABLE ||
           raise_type_error(machine, "callable", argument(make_static_clause(machine, clause), 1));
}

bool runtime_add_clause(Machine *machine, const Sentence *sentence, const Source *source,
                        Owner owner)
{
    const Term *term = term_without_modules(sentence->term);
    const bool is_rule = term_is(term, FUNCTOR(":-", 2));
    const StaticClause clause = {
        .head = is_rule ? term_without_modules(term->args[0]) : term,
        .body = is_rule ? term->args[1] : NULL,
        .variable_count = sentence->variable_count,
        .source = source,
    };
    if (!check_static_clause(machine, &clause))
        return false;
    const Functor *functor = term_functor(clause.head);
    if (owner == OWNER_PROGRAM && is_protected(functor))
        return refuse_change(machine, functor);

    RuntimePredicate *predicate =
        owner == OWNER_PROGRAM ? program_predicate(functor) : library_predicate(functor);
    if (owner == OWNER_PROGRAM && !wakes_note_term(machine, term))
        return false;
    if (owner == OWNER_PROGRAM && is_rule)
        wakes_note_rule(predicate, clause.body);
    if (predicate->table)
        return assert_clause(machine, make_static_clause(machine, &clause), true);
    prepare_change(machine, predicate);
    if (!predicate->clauses)
        predicate->clauses = g_ptr_array_new();
    g_ptr_array_add(predicate->clauses, g_memdup2(&clause, sizeof clause));
    return true;
}

/* The builtins below take a head that Prolog has checked to be callable. */

static RuntimePredicate *predicate_of(Cell head)
{
    return called_predicate(callable_functor(head), OWNER_PROGRAM);
}

/* '$make_dynamic'(+Head) */
static bool declare_dynamic(Machine *machine, const Cell *args)
{
    return check_callable(machine, args[0]) && table_to_change(machine, callable_functor(args[0]));
}

/* '$abolish'(+Head). The table is kept for good, since a cursor may be open on it. */
static bool abolish(Machine *machine, const Cell *args)
{
    static GSList *abolished;
    if (!check_callable(machine, args[0]))
        return false;
    RuntimePredicate *predicate = predicate_of(args[0]);
    if (!predicate->table) {
        const bool is_static = predicate_is_defined(predicate) || is_protected(predicate->functor);
        return !is_static || refuse_change(machine, predicate->functor);
    }
    prepare_change(machine, predicate);
    dynamic_table_remove_all(predicate->table);
    purge_if_due(machine, predicate->table);
    abolished = g_slist_prepend(abolished, g_steal_pointer(&predicate->table));
    return true;
}

static const char *kind_of(const RuntimePredicate *predicate)
{
    if (is_protected(predicate->functor) || predicate->builtin || predicate->callback)
        return "built_in";
    if (predicate->table)
        return "dynamic";
    if (!predicate->clauses)
        return NULL;
    return predicate->owner == OWNER_PROGRAM ? "static" : "library";
}

/* '$predicate_property'(+Head, -Kind, -ClauseCount) */
static bool predicate_property(Machine *machine, const Cell *args)
{
    const Cell head = strip_modules(args[0]);
    if (!check_callable(machine, head))
        return false;
    const RuntimePredicate *predicate = predicate_of(head);
    const char *kind = kind_of(predicate);
    size_t count = predicate->clauses ? predicate->clauses->len : 0;
    if (predicate->table && !state_begin_reading(machine, state_of_table(predicate->table)))
        return false;
    if (predicate->table)
        count = dynamic_table_count(predicate->table);
    return kind && unify(machine, args[1], atom_cell(atom_intern(kind))) &&
           unify(machine, args[2], small_cell((int64_t)count));
}

/* '$static_clause'(+Head, +Index, -Clause), counting from 1. */
static bool static_clause(Machine *machine, const Cell *args)
{
    if (!check_callable(machine, args[0]) || !is_small(args[1]))
        return false;
    const GPtrArray *clauses = predicate_of(args[0])->clauses;
    const uint64_t index = (uint64_t)small_of(args[1]) - 1;
    return clauses && index < clauses->len &&
           unify(machine, args[2], make_static_clause(machine, clauses->pdata[index]));
}

/* '$program_predicates'(-Indicators) */
static bool list_predicates(Machine *machine, const Cell *args)
{
    g_autoptr(GPtrArray) predicates = program_predicates();
    Cell list = NIL;
    for (size_t i = predicates->len; i-- > 0;) {
        const RuntimePredicate *predicate = g_ptr_array_index(predicates, i);
        if (predicate_is_defined(predicate))
            list = MAKE(machine, ".", make_indicator(machine, predicate->functor), list);
    }
    return unify(machine, args[0], list);
}

/* '$perpetual'(+Name, +Arity) */
static bool declare_perpetual(Machine *machine, const Cell *args)
{
    if (!is_atom(args[0]) || !is_small(args[1]) || (uint64_t)small_of(args[1]) > UINT32_MAX)
        return raise_type_error(machine, "predicate_indicator",
                                MAKE(machine, "/", args[0], args[1]));
    tasks_recall_all(machine);
    program_predicate(functor_intern(atom_of(args[0]), (uint32_t)small_of(args[1])))->is_perpetual =
        true;
    return true;
}

const RuntimeBuiltin clause_builtins[] = {
    {"assert", 1, assert_last, BUILTIN_EFFECT},
    {"assertz", 1, assert_last, BUILTIN_EFFECT},
    {"asserta", 1, assert_first, BUILTIN_EFFECT},
    {"$make_dynamic", 1, declare_dynamic, BUILTIN_WRITES},
    {"$abolish", 1, abolish, BUILTIN_WRITES},
    {"$perpetual", 2, declare_perpetual, BUILTIN_WRITES},
    {"$predicate_property", 3, predicate_property, BUILTIN_READS},
    {"$static_clause", 3, static_clause, BUILTIN_READS},
    {"$program_predicates", 1, list_predicates, BUILTIN_READS},
    {0},
};
