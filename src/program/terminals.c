/* A variable in a grammar rule could be any goal, unless it is known to be a list:
 *
 *     number(N) --> { number_codes(N, Codes) }, Codes.
 *
 * The variable must be new where the list is made, since atom_codes(A, Text) also accepts an atom,
 * which would then be called. */
#include "program/loader.h"

#include "program/builtins.h"

static const Builtin LIST_PHRASE = {
    "phrase",
    "???",
    .model = "phrase(Terminals, Before, After) :- append(Terminals, After, Before). ",
};

/* The term of which the variable's first occurrence is an argument; NULL if there is none. */
static const Term *first_holder(const Term *term, const Term *variable)
{
    for (unsigned arity; (arity = term_arity(term)) > 0; term = term->args[arity - 1]) {
        for (unsigned i = 0; i < arity; i++) {
            if (term_equal(term->args[i], variable))
                return term;
            const Term *holder = i + 1 < arity ? first_holder(term->args[i], variable) : NULL;
            if (holder)
                return holder;
        }
    }
    return NULL;
}

/* The term whose last argument the builtin makes a list of characters; or NULL. */
static const Term *text_maker(const Term *call)
{
    static const char *const converters[] = {
        "atom_codes",   "atom_chars",   "number_codes", "number_chars",
        "string_codes", "string_chars", NULL,
    };
    if (term_is(call, FUNCTOR("format", 3))) {
        const Term *sink = call->args[0];
        return term_is(sink, FUNCTOR("codes", 1)) || term_is(sink, FUNCTOR("chars", 1)) ? sink
                                                                                        : NULL;
    }
    return term_arity(call) == 2 && g_strv_contains(converters, call->functor->name->text) ? call
                                                                                           : NULL;
}

const Term *terminals_made_by(const Clause *clause, const Goal *goal)
{
    const Term *maker = goal->kind == GOAL_BUILTIN ? text_maker(goal->call) : NULL;
    const Term *list = maker ? maker->args[term_arity(maker) - 1] : NULL;
    bool is_new = list && list->kind == TERM_VARIABLE && clause->grammar_rule &&
                  first_holder(clause->sentence.term, list) == maker;
    return is_new ? list : NULL;
}

const Predicate *terminals_model(Loader *loader, const Term *phrase, const GPtrArray *lists)
{
    for (unsigned i = 0; term_arity(phrase) == 3 && i < lists->len; i++)
        if (term_equal(phrase->args[0], g_ptr_array_index(lists, i)))
            return library_model(loader, &LIST_PHRASE, phrase);
    return NULL;
}
