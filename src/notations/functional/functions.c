/* The declarations of functions. */
#include "notations/functional/functions.h"

void functions_init(Functions *functions, Transcript *transcript)
{
    *functions = (Functions){
        .transcript = transcript,
        .arena = transcript->arena,
        .declared = g_hash_table_new(NULL, NULL),
        .lazy = g_hash_table_new(NULL, NULL),
        .defined = g_hash_table_new(NULL, NULL),
        .lifted = g_ptr_array_new(),
    };
}

void functions_clear(Functions *functions)
{
    g_hash_table_unref(functions->declared);
    g_hash_table_unref(functions->lazy);
    g_hash_table_unref(functions->defined);
    g_ptr_array_unref(functions->lifted);
}

Function *functions_get(Functions *functions, const Functor *functor)
{
    Function *function = g_hash_table_lookup(functions->declared, functor);
    if (!function) {
        function = ARENA_NEW(functions->arena, Function);
        function->result = functor->arity;
        g_hash_table_insert(functions->declared, (void *)functor, function);
    }
    return function;
}

Term *functions_eager_form(const Functions *functions, const Term *goal)
{
    return term_renamed(functions->arena, goal, generated_name(term_functor(goal)->name, "lazy"));
}

/* From Name/Arity, or from a pattern such as functor(~, _, _), whose result it notes. */
static const Functor *named_function(Functions *functions, const Term *term)
{
    const Functor *functor = term_indicator(term);
    unsigned result = result_mark(term);
    if (functor)
        return functor;
    if (result == term_arity(term)) {
        transcript_error(functions->transcript, term,
                         "expected Name/Arity, or a goal with ~ in place of its result");
        return NULL;
    }
    functor = functor_intern(term->functor->name, term->functor->arity - 1);
    functions_get(functions, functor)->result = result;
    return functor;
}

/* The caller deals with defined(_), which needs the rest of the file. */
static bool set_switch(Functions *functions, const Term *term)
{
    if (!term_is(term, FUNCTOR("arith", 1)) && !term_is(term, FUNCTOR("defined", 1)))
        return false;
    bool on = term_is_atom(term->args[0], ATOM("true"));
    if (!on && !term_is_atom(term->args[0], ATOM("false")))
        transcript_error(functions->transcript, term->args[0], "expected true or false");
    if (term->functor == FUNCTOR("arith", 1))
        functions->arithmetic = on;
    return true;
}

static void declare_function(Functions *functions, const Functor *how, const Term *term, bool lazy)
{
    if (how == FUNCTOR("fun_eval", 1) && set_switch(functions, term))
        return;
    const Functor *functor = named_function(functions, term);
    if (!functor)
        return;
    Function *function = functions_get(functions, functor);
    function->evaluable |= how != FUNCTOR("fun_return", 1);
    function->real |= how == FUNCTOR("funct", 1);
    if (lazy)
        g_hash_table_add(functions->lazy,
                         (void *)functor_intern(functor->name, functor->arity + 1));
}

static void declare_lazy_predicate(Functions *functions, const Term *term)
{
    const Functor *functor = term_indicator(term);
    if (functor && functor->arity > 0)
        g_hash_table_add(functions->lazy, (void *)functor);
    else
        transcript_error(functions->transcript, term,
                         "expected Name/Arity, of a predicate with an argument for its result");
}

bool functions_declare(Functions *functions, Term *directive)
{
    bool lazy = term_is(directive, FUNCTOR("lazy", 1));
    Term *declaration = lazy ? directive->args[0] : directive;
    const Functor *how = term_functor(declaration);
    bool of_functions = how == FUNCTOR("fun_eval", 1) || how == FUNCTOR("fun_return", 1) ||
                        how == FUNCTOR("funct", 1);
    if (!lazy && !of_functions)
        return false;
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    term_members(of_functions ? declaration->args[0] : declaration, members);
    for (unsigned i = 0; i < members->len; i++) {
        if (of_functions)
            declare_function(functions, how, members->pdata[i], lazy);
        else
            declare_lazy_predicate(functions, members->pdata[i]);
    }
    return true;
}
