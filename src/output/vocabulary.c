#include "output/vocabulary.h"

#include "output/generated.h"

enum {
    MOST_ADDED_ARGUMENTS = 7 /* to a closure, as by call/8 */
};

AnnotationRole vocabulary_role(const Vocabulary *vocabulary, const Term *goal)
{
    AnnotationRole role = annotation_role(goal);
    return role != ROLE_NONE && program_find(vocabulary->program, goal->functor) ? ROLE_NONE : role;
}

static Word *word_named(Vocabulary *vocabulary, const Atom *name)
{
    for (unsigned i = 0; i < WORD_COUNT; i++)
        if (vocabulary->words[i].functor->name == name)
            return &vocabulary->words[i];
    return NULL;
}

bool vocabulary_is_form(const Vocabulary *vocabulary, const Functor *functor)
{
    return builtin_plain_form(functor) && !program_find(vocabulary->program, functor);
}

/* Whether the goal or closure calls a par_ form, whatever arguments are added to it. */
static bool names_form(const Program *program, const Functor *closure)
{
    bool is_form = false;
    for (unsigned added = 0; added <= MOST_ADDED_ARGUMENTS; added++) {
        const Functor *whole = functor_intern(closure->name, closure->arity + added);
        if (program_find(program, whole))
            return false;
        is_form |= builtin_plain_form(whole) != NULL;
    }
    return is_form;
}

bool calls_argument(const Program *program, const Term *closure, unsigned argument)
{
    if (annotation_role(closure) != ROLE_NONE)
        return !program_find(program, closure->functor);
    if (term_is(closure, FUNCTOR(",", 2)) || term_is_or(closure) || term_is_if_then(closure))
        return true;
    if (term_is(closure, FUNCTOR(">>", 2)) || term_is(closure, FUNCTOR(":", 2)))
        return argument == 1;
    for (unsigned added = 0; added <= MOST_ADDED_ARGUMENTS; added++) {
        const Functor *whole = functor_intern(closure->functor->name, term_arity(closure) + added);
        const Builtin *row = builtin_find(whole);
        if (row && !program_find(program, whole) && strchr("G0", row->signature[argument]))
            return true;
    }
    return false;
}

static void add_forms(const Program *program, const Term *closure, GHashTable *forms)
{
    while (closure && term_is_callable(closure)) {
        const Functor *functor = term_functor(closure);
        if (annotation_role(closure) != ROLE_NONE ||
            (g_str_has_prefix(functor->name->text, FORM_PREFIX) && names_form(program, functor)))
            g_hash_table_add(forms, (void *)closure);
        const Term *last = NULL;
        for (unsigned i = 0; i < functor->arity; i++) {
            if (calls_argument(program, closure, i)) {
                add_forms(program, last, forms);
                last = closure->args[i];
            }
        }
        closure = last;
    }
}

GHashTable *vocabulary_forms_in(const Vocabulary *vocabulary, const Clause *clause)
{
    GHashTable *forms = g_hash_table_new(NULL, NULL);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (goal->search || goal->part_count == 0) /* the parts are goals of the clause too */
            add_forms(vocabulary->program, goal->term, forms);
    }
    return forms;
}

static void count_library_word(Vocabulary *vocabulary, const Term *term, bool annotation)
{
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++) {
        LibraryWord *word = &vocabulary->library_words[i];
        if (word->name != term_functor(term)->name)
            continue;
        word->annotations += annotation;
        word->other_mentions += !annotation;
        vocabulary->annotated |= annotation;
    }
}

/* `goals` holds the annotations that stand where a goal does, and the par_ forms that are called.
 */
static void count_mentions(Vocabulary *vocabulary, const Term *term, GHashTable *goals,
                           bool is_goal)
{
    while (term_is_callable(term)) {
        is_goal |= g_hash_table_contains(goals, term);
        bool annotation = is_goal && vocabulary_role(vocabulary, term) != ROLE_NONE;
        Word *word =
            word_named(vocabulary, term->kind == TERM_ATOM ? term->atom : term->functor->name);
        if (word) {
            word->annotations += annotation;
            word->other_mentions += !annotation;
            vocabulary->annotated |= annotation;
        }
        count_library_word(vocabulary, term, g_hash_table_contains(goals, term));
        unsigned arity = term_arity(term);
        if (arity == 0)
            return;
        is_goal = annotation || (is_goal && term_is(term, FUNCTOR(",", 2)));
        for (unsigned i = 0; i + 1 < arity; i++)
            count_mentions(vocabulary, term->args[i], goals, is_goal);
        term = term->args[arity - 1];
    }
}

static void survey_clause(Vocabulary *vocabulary, const Clause *clause)
{
    g_autoptr(GHashTable) goals = vocabulary_forms_in(vocabulary, clause);
    for (unsigned id = 0; id < clause->goal_count; id++)
        if (annotation_role(clause->goals[id]->term) != ROLE_NONE)
            g_hash_table_add(goals, (void *)clause->goals[id]->term);
    count_mentions(vocabulary, clause->sentence.term, goals, false);
}

/* Notes a directive that declares or withdraws some of the operators as annotated source does. */
static bool survey_operator_directive(Vocabulary *vocabulary, const Clause *directive)
{
    const Term *op = term_arity(directive->written) == 1 ? directive->written->args[0] : NULL;
    if (!op || !term_is(op, FUNCTOR("op", 3)) || op->args[0]->kind != TERM_INTEGER)
        return false;
    bool noted = false;
    for (const Term *names = op->args[2]; names;) {
        bool listed = term_is(names, functor_list);
        const Term *name = listed ? names->args[0] : names;
        names = listed ? names->args[1] : NULL;
        Word *word = name->kind == TERM_ATOM ? word_named(vocabulary, name->atom) : NULL;
        if (!word || !term_is_atom(op->args[1], annotation_specifier(word->role)))
            continue;
        if (op->args[0]->integer == ANNOTATION_PRIORITY && !word->declaration)
            word->declaration = directive;
        else if (op->args[0]->integer == 0 && word->declaration && !word->withdrawal)
            word->withdrawal = directive;
        else
            return false;
        noted = true;
    }
    return noted;
}

/* As by a file that the program loads, after which an annotation would be read in another way. */
static bool is_another_operator(const Word *word, const Program *program)
{
    const OperatorClass class = word->role == ROLE_JOIN ? OPERATOR_POSTFIX : OPERATOR_INFIX;
    const int priority =
        operators_find(program->final_operators, word->functor->name, class).priority;
    return priority != 0 && priority != ANNOTATION_PRIORITY;
}

static bool is_usable(const Word *word, const Program *program)
{
    if ((word->role == ROLE_SEARCH && program->own_search) || is_another_operator(word, program) ||
        program_find(program, word->functor))
        return false;
    if (word->other_mentions == 0)
        return true;
    /* The program has made it this very operator, so its terms read the same either way. */
    return word->declaration && !program->own_operators;
}

bool is_borrowing(const Clause *directive)
{
    const Term *goal = directive->written->args[0];
    return term_is(goal, FUNCTOR(":", 2)) && term_is_atom(goal->args[0], ATOM("ampersand")) &&
           term_is(goal->args[1], FUNCTOR("borrow", 1));
}

void vocabulary_survey(Vocabulary *vocabulary, const Program *program)
{
    *vocabulary = (Vocabulary){program, .annotated = generated_present(program->source),
                               .indep_usable = !program_find(program, FUNCTOR("indep", 2))};
    for (unsigned i = 0; i < WORD_COUNT; i++) {
        Word *word = &vocabulary->words[i];
        word->role = i % ROLE_NONE;
        word->deterministic = i >= ROLE_NONE;
        word->functor = annotation_functor(word->role, word->deterministic);
    }
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        vocabulary->library_words[i] =
            (LibraryWord){&parallel_forms[i], atom_intern(parallel_forms[i].parallel), 0, 0};
    for (unsigned i = 0; i < program->clauses->len; i++)
        survey_clause(vocabulary, g_ptr_array_index(program->clauses, i));
    for (unsigned i = 0; i < program->directives->len; i++)
        if (!is_borrowing(g_ptr_array_index(program->directives, i)) &&
            !survey_operator_directive(vocabulary, g_ptr_array_index(program->directives, i)))
            survey_clause(vocabulary, g_ptr_array_index(program->directives, i));
    for (unsigned i = 0; i < WORD_COUNT; i++)
        vocabulary->words[i].usable = is_usable(&vocabulary->words[i], program);
}

bool vocabulary_allows(const Vocabulary *vocabulary, AnnotationRole role, bool deterministic)
{
    return vocabulary->words[role + (deterministic && role != ROLE_SEARCH ? ROLE_NONE : 0)].usable;
}

bool vocabulary_allows_form(const Vocabulary *vocabulary, const Functor *plain)
{
    const Program *program = vocabulary->program;
    const Functor *parallel = builtin_parallel_form(plain);
    if (!parallel || !program_builtin(program, plain) || program_find(program, plain) ||
        !program_builtin(program, parallel))
        return false;
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        if (vocabulary->library_words[i].name == parallel->name)
            return vocabulary->library_words[i].other_mentions == 0;
    return false;
}
