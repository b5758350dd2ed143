/* Translates grammar rules (ISO 13211-3). Each part of a body is given the list before it and the
 * list after it:
 *
 *     greeting --> [hello], !, name.
 *     greeting(S0, S) :- S0 = [hello|S1], (!, S1 = S2), name(S2, S).
 *
 * The translation is steadfast: the list after a cut or a {goal} is unified only once that has
 * run, so a rule behaves the same whether or not its caller has bound S. */
#include "syntax/dcg.h"

#include "syntax/build.h"
#include "syntax/characters.h"

typedef struct Translator {
    Arena *arena;
    const Source *source;
    Diagnostics *diagnostics;
    GPtrArray *variables; /* those of the sentence, and then the new ones */
    unsigned depth;
    bool failed;
} Translator;

/* The two variables between which a part of a rule is parsed. */
typedef struct Lists {
    Term *before;
    Term *after;
} Lists;

/* Gives the culprit back, to stand in for its translation. */
static Term *fail(Translator *translator, Term *culprit, const char *message)
{
    if (!translator->failed)
        diagnostics_add(translator->diagnostics, SEVERITY_ERROR, translator->source, culprit->span,
                        "%s", message);
    translator->failed = true;
    return culprit;
}

static Term *new_variable(Translator *translator)
{
    return term_add_variable(translator->arena, NULL, translator->variables);
}

static Term *in_place_of(const Term *written, Term *translation)
{
    translation->span = written->span;
    translation->parenthesised = written->parenthesised;
    return translation;
}

static Term *consuming_nothing(Translator *translator, Term *goal, Lists lists)
{
    return BUILD(translator->arena, ",", goal,
                 BUILD(translator->arena, "=", lists.before, lists.after));
}

static bool is_terminals(const Term *term)
{
    return term_is(term, functor_list) || term_is_atom(term, &atom_nil) ||
           term->kind == TERM_STRING;
}

/* Fills the hole with a list cell, and gives the hole that is its tail. */
static Term **add_element(Translator *translator, Term **hole, Term *element)
{
    *hole = term_new(translator->arena, functor_list, element, NULL);
    return &(*hole)->args[1];
}

static Term *translate_terminals(Translator *translator, Term *terminals, Lists lists)
{
    Term *list, **hole = &list;
    if (terminals->kind == TERM_STRING) {
        for (const char *at = terminals->atom->text, *end = at + terminals->atom->length; at < end;)
            hole = add_element(translator, hole,
                               term_new_integer(translator->arena, character_next(&at, end)));
    } else {
        const Term *rest = terminals;
        for (; term_is(rest, functor_list); rest = rest->args[1])
            hole = add_element(translator, hole, rest->args[0]);
        if (!term_is_atom(rest, &atom_nil))
            return fail(translator, terminals, "the terminals of a grammar rule must be a list");
    }
    *hole = lists.after;
    return BUILD(translator->arena, "=", lists.before, list);
}

static Term *translate_nonterminal(Translator *translator, const Term *nonterminal, Lists lists)
{
    unsigned arity = term_arity(nonterminal);
    const Functor *functor = functor_intern(term_functor(nonterminal)->name, arity + 2);
    Term *goal = term_new_compound(translator->arena, functor, NULL);
    for (unsigned i = 0; i < arity; i++)
        goal->args[i] = nonterminal->args[i];
    goal->args[arity] = lists.before;
    goal->args[arity + 1] = lists.after;
    return goal;
}

static Term *translate_body(Translator *translator, Term *body, Lists lists);

static Term *translate_negation(Translator *translator, const Term *negation, Lists lists)
{
    Lists inner = {lists.before, new_variable(translator)};
    Term *goal = translate_body(translator, negation->args[0], inner);
    return consuming_nothing(translator, term_new(translator->arena, negation->functor, goal),
                             lists);
}

static Term *translate_element(Translator *translator, Term *element, Lists lists)
{
    if (element->kind == TERM_VARIABLE)
        return BUILD(translator->arena, "phrase", element, lists.before, lists.after);
    if (is_terminals(element))
        return translate_terminals(translator, element, lists);
    if (term_is_atom(element, ATOM("!")))
        return consuming_nothing(translator, element, lists);
    if (term_is_atom(element, ATOM("{}")))
        return BUILD(translator->arena, "=", lists.before, lists.after);
    if (term_is(element, FUNCTOR("{}", 1)))
        return consuming_nothing(translator, element->args[0], lists);
    if (term_is(element, FUNCTOR("\\+", 1)))
        return translate_negation(translator, element, lists);
    if (term_is_callable(element))
        return translate_nonterminal(translator, element, lists);
    return fail(translator, element, "this is neither a nonterminal nor a list of terminals");
}

static bool is_sequence(const Term *term)
{
    return term_is(term, FUNCTOR(",", 2)) || term_is(term, FUNCTOR("->", 2)) ||
           term_is(term, FUNCTOR("*->", 2));
}

static bool is_qualified(const Term *term)
{
    return term_is(term, FUNCTOR(":", 2));
}

/* Translates all but the second argument, and leaves in `lists` those that it lies between. */
static Term *translate_connective(Translator *translator, const Term *term, Lists *lists)
{
    Term *first = term->args[0];
    if (is_sequence(term)) {
        Term *middle = new_variable(translator);
        first = translate_body(translator, first, (Lists){lists->before, middle});
        lists->before = middle;
    } else if (term_is_or(term)) {
        first = translate_body(translator, first, *lists);
    }
    const Functor *functor = term_is_or(term) ? FUNCTOR(";", 2) : term->functor;
    return term_new(translator->arena, functor, first, NULL);
}

static Term *translate_body(Translator *translator, Term *body, Lists lists)
{
    if (translator->depth == TERM_DEPTH_LIMIT)
        return fail(translator, body, "this grammar rule is nested too deeply");
    translator->depth++;
    Term *goal, **hole = &goal;
    for (; is_sequence(body) || term_is_or(body) || is_qualified(body); body = body->args[1]) {
        *hole = in_place_of(body, translate_connective(translator, body, &lists));
        hole = &(*hole)->args[1];
    }
    *hole = in_place_of(body, translate_element(translator, body, lists));
    translator->depth--;
    return goal;
}

static Term *translate_head(Translator *translator, Term *head, Lists lists)
{
    Term *result, **hole = &result;
    for (; is_qualified(head); head = head->args[1]) {
        *hole = in_place_of(head, term_new(translator->arena, head->functor, head->args[0], NULL));
        hole = &(*hole)->args[1];
    }
    if (!term_is_callable(head) || is_terminals(head) || is_sequence(head) || term_is_or(head))
        return fail(translator, head, "the head of a grammar rule must be a nonterminal");
    *hole = in_place_of(head, translate_nonterminal(translator, head, lists));
    return result;
}

/* In `Head, Pushback --> Body`, the terminals of Pushback are put before what Body leaves. */
static Term *translate_with_pushback(Translator *translator, Term *body, Term *pushback,
                                     Lists lists)
{
    const bool is_variable = pushback->kind == TERM_VARIABLE;
    if (!is_variable && !is_terminals(pushback))
        return fail(translator, pushback, "the pushback of a grammar rule must be a list");
    Term *rest = new_variable(translator);
    Term *parse = translate_body(translator, body, (Lists){lists.before, rest});
    const Lists pushed = {lists.after, rest};
    Term *push = is_variable ? translate_body(translator, pushback, pushed)
                             : translate_terminals(translator, pushback, pushed);
    return BUILD(translator->arena, ",", parse, push);
}

static Term *translate_rule(Translator *translator, const Term *rule)
{
    Term *left = rule->args[0], *body = rule->args[1];
    Lists lists;
    lists.before = new_variable(translator);
    lists.after = new_variable(translator);
    bool has_pushback = term_is(left, FUNCTOR(",", 2));
    Term *head = translate_head(translator, has_pushback ? left->args[0] : left, lists);
    Term *goal = has_pushback ? translate_with_pushback(translator, body, left->args[1], lists)
                              : translate_body(translator, body, lists);
    return in_place_of(rule, BUILD(translator->arena, ":-", head, goal));
}

bool dcg_translate(Arena *arena, Sentence *sentence, const Source *source, Diagnostics *diagnostics)
{
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    for (unsigned i = 0; i < sentence->variable_count; i++)
        g_ptr_array_add(variables, sentence->variables[i]);
    Translator translator = {
        .arena = arena, .source = source, .diagnostics = diagnostics, .variables = variables};
    Term *clause = translate_rule(&translator, sentence->term);
    if (translator.failed)
        return false;
    sentence->term = clause;
    sentence->variable_count = variables->len;
    sentence->variables = arena_copy(arena, variables->pdata, variables->len * sizeof(Term *));
    return true;
}
