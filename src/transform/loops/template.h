/* Clauses written from templates in Prolog text.
 *
 * A variable of a template is a slot. One that was filled stands for its terms: for that many
 * arguments or, among goals, for one goal or none. Any other is a variable of the clause. A name
 * such as '$_run' is that of a helper, and gets a stem in place of its $. */
#pragma once

#include "program/program.h"

typedef struct Templates Templates;

/* The name to write a callable term with. */
typedef const Atom *Renamer(const Term *callable, const void *context);

/* The model lends its operators and its indentation. */
Templates *templates_new(const Atom *stem, const Clause *model, const Source *source,
                         Renamer *rename, const void *context);
void templates_free(Templates *templates);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Templates, templates_free)

/* The terms of a slot, to be changed or added to; at first none. Two terms are the same variable
 * only if they are the same pointer. */
GPtrArray *templates_slot(Templates *templates, const char *name);
/* Adds to a slot the terms that templates, parted by commas, stand for now. */
void templates_fill(Templates *templates, const char *name, const char *texts);

/* Appends a clause, from a template that has no full stop. Its variables get names of their own. */
void templates_write(GString *out, Templates *templates, const char *text);
