/* Dependency graphs and their schedules as a Graphviz graph, with one cluster a clause.
 * docs/graphs.md has the key to the picture. */
#pragma once

#include "views/account.h"
#include "views/render.h"
#include "views/selection.h"

typedef enum PictureFormat {
    PICTURE_DOT,
    PICTURE_SVG,
} PictureFormat;

typedef struct PictureOptions {
    PictureFormat format;
    /* Where goals link to. {file} is the file as it was named, {path} its absolute path, and {line}
     * the goal's line. NULL links to the file itself. */
    const char *link;
} PictureOptions;

/* With nothing selected, it draws the clauses that are worth it. Failure adds an error. */
void picture_write(GString *out, const Plan *plan, Selection selection,
                   const PictureOptions *options, Diagnostics *diagnostics);

/* The goals of one clause, with neither frame nor key, for a page that has its own. */
Agraph_t *picture_of_clause(const Plan *plan, const Account *account, const char *link);
