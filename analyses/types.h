/* What the type domain knows: the kinds of term that each variable may hold. */
#pragma once

#include "analyses/domain.h"

typedef struct Types {
    Value value;
    uint16_t arity;
    uint16_t variable_count;
    Type items[]; /* the formals, then the variables */
} Types;

Type types_of_term(const Types *types, const Term *term);
/* Of a member of a VarSet. */
Type types_of_variable(const Types *types, unsigned variable);
/* The variables of whose types more is known at the later of two points of a clause. */
VarSet types_narrowed(const Types *before, const Types *after);
/* Its kinds are 0 if no term has both types. */
Type type_meet(Type left, Type right);
