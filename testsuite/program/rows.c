/* Prints as Prolog facts the rows of the table that describe a pure predicate by its signature:
 * row(Name, Signature, Traits, SingleIf). */
#include "program/builtins.h"
#include "syntax/writer.h"

#include <stdio.h>
#include <stdlib.h>

static void print_row(const Builtin *row, G_GNUC_UNUSED void *context)
{
    bool by_signature = row->rule == RULE_SIGNATURE || row->rule == RULE_TYPE_TEST;
    if (!by_signature || row->model || row->effects & ~EFFECT_READS ||
        row->traits & TRAIT_INSPECTS || *row->name == '$')
        return;
    g_autoptr(GString) name = g_string_new(NULL);
    write_quoted_text(name, atom_intern(row->name), '\'');
    Behaviour may = builtin_behaviour(row);
    printf("row(%s, '%s', [%s%s%s%sanswer], '%s').\n", name->str, row->signature,
           may.may_fail ? "fail, " : "", may.may_repeat ? "repeat, " : "",
           may.may_throw ? "throw, " : "", may.may_loop ? "loop, " : "",
           row->single_if ? row->single_if : "");
}

int main(void)
{
    builtins_each(print_row, NULL);
    return EXIT_SUCCESS;
}
