#include "syntax/annotations.h"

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

static OperatorType type_of(AnnotationRole role)
{
    return role == ROLE_JOIN ? OPERATOR_XF : OPERATOR_XFY;
}

const Atom *annotation_specifier(AnnotationRole role)
{
    return atom_intern(operator_type_name(type_of(role)));
}

const Operators *annotation_operators(void)
{
    static Operators *shared;
    if (g_once_init_enter(&shared)) {
        Operators *table = operators_new();
        for (AnnotationRole role = 0; role < ROLE_NONE; role++) {
            Operator definition = {ANNOTATION_PRIORITY, type_of(role)};
            operators_define(table, annotation_functor(role, false)->name, definition);
            operators_define(table, annotation_functor(role, true)->name, definition);
        }
        g_once_init_leave(&shared, table);
    }
    return shared;
}
