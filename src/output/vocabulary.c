#include "output/vocabulary.h"

#include "output/generated.h"

const Functor *annotation_functor(AnnotationRole role, bool deterministic)
{
    if (role == ROLE_PARALLEL)
        return deterministic ? FUNCTOR("&!", 2) : FUNCTOR("&", 2);
    if (role == ROLE_SEARCH)
        return FUNCTOR("&*", 2);
    if (role == ROLE_FORK)
        return deterministic ? FUNCTOR("&!>", 2) : FUNCTOR("&>", 2);
    return deterministic ? FUNCTOR("<&!", 1) : FUNCTOR("<&", 1);
}

AnnotationRole annotation_role(const Term *term)
{
    AnnotationRole role = ROLE_PARALLEL;
    while (role < ROLE_NONE && !term_is(term, annotation_functor(role, false)) &&
           !term_is(term, annotation_functor(role, true)))
        role++;
    return role;
}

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

static void count_library_word(Vocabulary *vocabulary, const Term *term, bool is_goal)
{
    const Functor *functor = term_functor(term);
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++) {
        LibraryWord *word = &vocabulary->library_words[i];
        if (word->name != functor->name)
            continue;
        bool annotation = is_goal && vocabulary_is_form(vocabulary, functor);
        word->annotations += annotation;
        word->other_mentions += !annotation;
        vocabulary->annotated |= annotation;
    }
}

/* `goals` holds the terms that stand where a goal does. */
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
        count_library_word(vocabulary, term, is_goal);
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
    g_autoptr(GHashTable) goals = g_hash_table_new(NULL, NULL);
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        if (annotation_role(goal->term) != ROLE_NONE)
            g_hash_table_add(goals, (void *)goal->term);
        else if (builtin_plain_form(term_functor(goal->call)))
            g_hash_table_add(goals, (void *)goal->call);
    }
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
        if (!word || !term_is_atom(op->args[1], atom_intern(operator_type_name(word->type))))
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

static bool is_usable(const Word *word, const Program *program)
{
    if (word->role == ROLE_SEARCH && program->own_search)
        return false;
    if (word->other_mentions == 0)
        return true;
    /* The program has made it this very operator, so its terms read the same either way. */
    return word->declaration && !program->own_operators && !program_find(program, word->functor);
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
        word->type = word->role == ROLE_JOIN ? OPERATOR_XF : OPERATOR_XFY;
    }
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        vocabulary->library_words[i] =
            (LibraryWord){&parallel_forms[i], atom_intern(parallel_forms[i].parallel), 0, 0};
    for (unsigned i = 0; i < program->clauses->len; i++)
        survey_clause(vocabulary, g_ptr_array_index(program->clauses, i));
    for (unsigned i = 0; i < program->directives->len; i++)
        if (!survey_operator_directive(vocabulary, g_ptr_array_index(program->directives, i)))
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
