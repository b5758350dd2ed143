/* The operators that annotations are written with. */
#pragma once

#include "syntax/operators.h"
#include "syntax/term.h"

enum {
    ANNOTATION_PRIORITY = 950
};

typedef enum AnnotationRole {
    ROLE_PARALLEL, /* A & B */
    ROLE_FORK,     /* G &> H */
    ROLE_JOIN,     /* H <& */
    ROLE_SEARCH,   /* A &* B */
    ROLE_NONE,
} AnnotationRole;

const Functor *annotation_functor(AnnotationRole role, bool deterministic);
/* By its name and arity alone. */
AnnotationRole annotation_role(const Term *term);
/* The second argument of the op/3 directive that declares it, such as xfy. */
const Atom *annotation_specifier(AnnotationRole role);

/* The standard table with all of them added. It is shared, and lasts for ever. */
const Operators *annotation_operators(void);
