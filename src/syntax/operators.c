/* Operator tables: for each name, its prefix, infix and postfix definitions. */
#include "syntax/operators.h"

#include <string.h>

typedef struct Definitions {
    Operator of_class[OPERATOR_CLASS_COUNT];
} Definitions;

struct Operators {
    GHashTable *by_name; /* from Atom to Definitions */
};

typedef struct Row {
    Operator definition;
    const char *names; /* separated by spaces */
} Row;

static const Row standard_rows[] = {
    {{1200, OPERATOR_XFX}, ":- -->"},
    {{1200, OPERATOR_FX}, ":- ?-"},
    {{1150, OPERATOR_FX}, "dynamic discontiguous initialization meta_predicate multifile table"},
    {{1105, OPERATOR_XFY}, "|"},
    {{1100, OPERATOR_XFY}, ";"},
    {{1050, OPERATOR_XFY}, "-> *->"},
    {{1000, OPERATOR_XFY}, ","},
    {{950, OPERATOR_XFY}, "& &>"},
    {{950, OPERATOR_XF}, "<&"},
    {{900, OPERATOR_FY}, "\\+"},
    {{700, OPERATOR_XFX}, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@="},
    {{600, OPERATOR_XFY}, ":"},
    {{500, OPERATOR_YFX}, "+ - /\\ \\/"},
    {{400, OPERATOR_YFX}, "* / // mod rem div xor << >>"},
    {{200, OPERATOR_XFX}, "**"},
    {{200, OPERATOR_XFY}, "^"},
    {{200, OPERATOR_FY}, "- + \\"},
};

static const Row swi_rows[] = {
    {{1200, OPERATOR_XFX}, "=>"},
    {{1150, OPERATOR_FX}, "module_transparent public volatile thread_local thread_initialization"},
    {{800, OPERATOR_XFX}, ":="},
    {{700, OPERATOR_XFX}, "as >:< :<"},
    {{400, OPERATOR_YFX}, "rdiv"},
    {{100, OPERATOR_YFX}, "."},
    {{1, OPERATOR_FX}, "$"},
};

static const char *const type_names[] = {
    [OPERATOR_XFX] = "xfx", [OPERATOR_XFY] = "xfy", [OPERATOR_YFX] = "yfx", [OPERATOR_FY] = "fy",
    [OPERATOR_FX] = "fx",   [OPERATOR_XF] = "xf",   [OPERATOR_YF] = "yf",
};

/* What the table already defines stays as it is. */
static void define_rows(Operators *operators, const Row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (const char *name = rows[i].names; *name; name += strspn(name, " ")) {
            size_t length = strcspn(name, " ");
            const Atom *atom = atom_intern_length(name, length);
            Operator definition = rows[i].definition;
            if (!operators_find(operators, atom, operator_type_class(definition.type)).priority)
                operators_define(operators, atom, definition);
            name += length;
        }
    }
}

static Operators *new_empty(void)
{
    Operators *operators = g_new(Operators, 1);
    operators->by_name = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return operators;
}

Operators *operators_new(void)
{
    Operators *operators = new_empty();
    define_rows(operators, standard_rows, G_N_ELEMENTS(standard_rows));
    return operators;
}

void operators_add_swi(Operators *operators)
{
    define_rows(operators, swi_rows, G_N_ELEMENTS(swi_rows));
}

static void copy_definitions(void *name, void *definitions, void *copy)
{
    g_hash_table_insert(copy, name, g_memdup2(definitions, sizeof(Definitions)));
}

Operators *operators_copy(const Operators *operators)
{
    Operators *copy = new_empty();
    g_hash_table_foreach(operators->by_name, copy_definitions, copy->by_name);
    return copy;
}

void operators_free(Operators *operators)
{
    if (!operators)
        return;
    g_hash_table_unref(operators->by_name);
    g_free(operators);
}

void operators_define(Operators *operators, const Atom *name, Operator definition)
{
    Definitions *definitions = g_hash_table_lookup(operators->by_name, name);
    if (!definitions) {
        definitions = g_new0(Definitions, 1);
        g_hash_table_insert(operators->by_name, (void *)name, definitions);
    }
    definitions->of_class[operator_type_class(definition.type)] = definition;
}

Operator operators_find(const Operators *operators, const Atom *name, OperatorClass class)
{
    const Definitions *definitions = g_hash_table_lookup(operators->by_name, name);
    return definitions ? definitions->of_class[class] : (Operator){0};
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(((const Atom *)left)->text, ((const Atom *)right)->text);
}

void operators_each(const Operators *operators, OperatorVisitor *visit, void *context)
{
    /* Sorted, so that the order does not depend on addresses. */
    g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(operators->by_name), compare_names);
    for (const GList *name = names; name; name = name->next) {
        for (OperatorClass class = 0; class < OPERATOR_CLASS_COUNT; class += 1) {
            Operator definition = operators_find(operators, name->data, class);
            if (definition.priority)
                visit(name->data, definition, context);
        }
    }
}

bool operator_type_parse(const char *name, OperatorType *type)
{
    for (size_t i = 0; i < G_N_ELEMENTS(type_names); i++) {
        if (strcmp(name, type_names[i]) == 0) {
            *type = (OperatorType)i;
            return true;
        }
    }
    return false;
}

const char *operator_type_name(OperatorType type)
{
    return type_names[type];
}

OperatorClass operator_type_class(OperatorType type)
{
    if (type == OPERATOR_FY || type == OPERATOR_FX)
        return OPERATOR_PREFIX;
    return type == OPERATOR_XF || type == OPERATOR_YF ? OPERATOR_POSTFIX : OPERATOR_INFIX;
}
