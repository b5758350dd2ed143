/* An operator table. Threads may share one while none changes it. */
#pragma once

#include "syntax/atom.h"

#include <glib.h>
#include <stdbool.h>

typedef enum OperatorClass {
    OPERATOR_PREFIX,
    OPERATOR_INFIX,
    OPERATOR_POSTFIX,
    OPERATOR_CLASS_COUNT
} OperatorClass;

typedef enum OperatorType {
    OPERATOR_XFX,
    OPERATOR_XFY,
    OPERATOR_YFX,
    OPERATOR_FY,
    OPERATOR_FX,
    OPERATOR_XF,
    OPERATOR_YF,
} OperatorType;

typedef struct Operator {
    int priority; /* 0 if there is no such operator */
    OperatorType type;
} Operator;

enum {
    OPERATOR_MAX_PRIORITY = 1200,
    OPERATOR_ARGUMENT_PRIORITY = 999,
};

/* The highest priorities that its operands may have. */
static inline int operator_left_limit(Operator op)
{
    return op.priority - (op.type != OPERATOR_YFX && op.type != OPERATOR_YF);
}

static inline int operator_right_limit(Operator op)
{
    return op.priority - (op.type != OPERATOR_XFY && op.type != OPERATOR_FY);
}

typedef struct Operators Operators;

/* ISO's table, with the declaration operators that most systems add (dynamic and the like), *->,
 * =@= and xor, and &, &> and <&. */
Operators *operators_new(void);
/* Adds those that SWI-Prolog starts with, where the table has none of that name and class. */
void operators_add_swi(Operators *operators);
Operators *operators_copy(const Operators *operators);
void operators_free(Operators *operators);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Operators, operators_free)

/* Priority 0 withdraws the operator. The caller checks the standard's restrictions. */
void operators_define(Operators *operators, const Atom *name, Operator definition);
Operator operators_find(const Operators *operators, const Atom *name, OperatorClass class);

typedef void OperatorVisitor(const Atom *name, Operator definition, void *context);
void operators_each(const Operators *operators, OperatorVisitor *visit, void *context);

bool operator_type_parse(const char *name, OperatorType *type);
const char *operator_type_name(OperatorType type);
OperatorClass operator_type_class(OperatorType type);
