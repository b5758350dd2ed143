/* Making and walking terms. Each walk loops on the last argument and recurses on the others. */
#include "syntax/term.h"

#include <math.h>
#include <string.h>

static Term *new_leaf(Arena *arena, TermKind kind)
{
    Term *term = ARENA_NEW(arena, Term);
    term->kind = kind;
    return term;
}

Term *term_new_variable(Arena *arena, const char *name, unsigned index)
{
    Variable *variable = ARENA_NEW(arena, Variable);
    *variable = (Variable){name, index};
    Term *term = new_leaf(arena, TERM_VARIABLE);
    term->variable = variable;
    return term;
}

Term *term_add_variable(Arena *arena, const char *name, GPtrArray *variables)
{
    Term *variable = term_new_variable(arena, name, variables->len);
    g_ptr_array_add(variables, variable);
    return variable;
}

Term *term_new_atom(Arena *arena, const Atom *atom)
{
    return term_new_text(arena, TERM_ATOM, atom);
}

Term *term_new_text(Arena *arena, TermKind kind, const Atom *text)
{
    Term *term = new_leaf(arena, kind);
    term->atom = text;
    return term;
}

Term *term_new_integer(Arena *arena, int64_t value)
{
    Term *term = new_leaf(arena, TERM_INTEGER);
    term->integer = value;
    return term;
}

Term *term_new_float(Arena *arena, double value)
{
    Term *term = new_leaf(arena, TERM_FLOAT);
    term->real = value;
    return term;
}

Term *term_new_compound(Arena *arena, const Functor *functor, Term *const *args)
{
    if (functor->arity == 0)
        return term_new_atom(arena, functor->name);
    Term *term = arena_alloc(arena, sizeof(Term) + functor->arity * sizeof(Term *));
    term->kind = TERM_COMPOUND;
    term->functor = functor;
    term->args = (Term **)(term + 1);
    for (unsigned i = 0; args && i < functor->arity; i++)
        term->args[i] = args[i];
    return term;
}

Term *term_new(Arena *arena, const Functor *functor, ...)
{
    Term *term = term_new_compound(arena, functor, NULL);
    va_list args;
    va_start(args, functor);
    for (unsigned i = 0; i < functor->arity; i++)
        term->args[i] = va_arg(args, Term *);
    va_end(args);
    return term;
}

const Functor *term_functor(const Term *term)
{
    if (term->kind == TERM_ATOM)
        return functor_intern(term->atom, 0);
    return term->kind == TERM_COMPOUND ? term->functor : NULL;
}

/* As unification has it: 0.0 is not -0.0, and a NaN is itself. */
static bool same_float(double left, double right)
{
    if (isnan(left))
        return isnan(right);
    return left == right && !signbit(left) == !signbit(right);
}

static bool same_top(const Term *left, const Term *right)
{
    if (left->kind != right->kind)
        return false;
    switch (left->kind) {
    case TERM_VARIABLE:
        return left->variable->index == right->variable->index;
    case TERM_INTEGER:
        return left->integer == right->integer;
    case TERM_BIG_INTEGER:
        return strcmp(left->digits, right->digits) == 0;
    case TERM_FLOAT:
        return same_float(left->real, right->real);
    case TERM_COMPOUND:
        return left->functor == right->functor;
    default:
        return left->atom == right->atom;
    }
}

bool term_is_or(const Term *term)
{
    return term_is(term, FUNCTOR(";", 2)) || term_is(term, FUNCTOR("|", 2));
}

bool term_is_if_then(const Term *term)
{
    return term_is(term, FUNCTOR("->", 2)) || term_is(term, FUNCTOR("*->", 2));
}

const Term *term_without_modules(const Term *term)
{
    while (term_is(term, FUNCTOR(":", 2)) && term->args[0]->kind == TERM_ATOM)
        term = term->args[1];
    return term;
}

bool term_equal(const Term *left, const Term *right)
{
    while (same_top(left, right)) {
        if (left->kind != TERM_COMPOUND)
            return true;
        unsigned last = left->functor->arity - 1;
        for (unsigned i = 0; i < last; i++)
            if (!term_equal(left->args[i], right->args[i]))
                return false;
        left = left->args[last];
        right = right->args[last];
    }
    return false;
}

void term_each_variable(const Term *term, VariableVisitor *visit, void *context)
{
    while (term->kind == TERM_COMPOUND) {
        unsigned last = term->functor->arity - 1;
        for (unsigned i = 0; i < last; i++)
            term_each_variable(term->args[i], visit, context);
        term = term->args[last];
    }
    if (term->kind == TERM_VARIABLE)
        visit(term, context);
}

typedef struct Tally {
    unsigned index;
    unsigned count;
} Tally;

static void tally_variable(const Term *occurrence, void *context)
{
    Tally *tally = context;
    tally->count += occurrence->variable->index == tally->index;
}

unsigned term_count_variable(const Term *term, const Term *variable)
{
    Tally tally = {variable->variable->index, 0};
    term_each_variable(term, tally_variable, &tally);
    return tally.count;
}
