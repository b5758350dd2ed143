#include "transform/loops/expressions.h"

#include <string.h>

bool has_name_among(const Term *term, unsigned arity, const char *names)
{
    if (term_arity(term) != arity)
        return false;
    g_autofree char *word = g_strdup_printf(" %s ", term->functor->name->text);
    return !strchr(term->functor->name->text, ' ') && strstr(names, word);
}

bool is_integer_expression(const Term *expression)
{
    for (unsigned i = 0; i < term_arity(expression); i++)
        if (!is_integer_expression(expression->args[i]))
            return false;
    if (has_name_among(expression, 2, " // mod rem div "))
        return expression->args[1]->kind == TERM_INTEGER && expression->args[1]->integer != 0;
    return expression->kind == TERM_VARIABLE || expression->kind == TERM_INTEGER ||
           has_name_among(expression, 2, " + - * min max /\\ \\/ xor ") ||
           has_name_among(expression, 1, " - + abs sign ");
}
