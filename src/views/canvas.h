/* The shapes of a picture, and how each looks. What goes where is up to picture.c. */
#pragma once

#include "views/account.h"
#include "views/render.h"
#include "views/sketch.h"

/* A graph that is being drawn. */
typedef struct Canvas {
    Agraph_t *root;
    const Plan *plan;
    GString *link; /* with only {line} left to fill in */
    unsigned shape_count;
    unsigned marks; /* a bit for each entry of the key that is called for */
} Canvas;

typedef enum BoxKind {
    BOX_CLAUSE,
    BOX_UNSEEN,    /* in its place, so that the goals are laid out alike */
    BOX_PART,      /* a branch of a control construct, or a goal argument */
    BOX_GUARD,     /* goals that overlap if a test holds */
    BOX_PUBLISHED, /* goals that another worker may take */
    BOX_THREAD,    /* of a committed-choice clause */
    BOX_KEPT,      /* the side of an & that runs where it is */
} BoxKind;

/* `link` is as in PictureOptions. */
void canvas_open(Canvas *canvas, const Plan *plan, const char *link);
/* Returns the graph, which the caller closes. */
Agraph_t *canvas_finish(Canvas *canvas);

/* All text must be printable. */
Agraph_t *canvas_box(Canvas *canvas, Agraph_t *within, BoxKind kind, const char *title);
/* A box headed by all that is known of the clause. */
Agraph_t *canvas_clause(Canvas *canvas, const Account *account);
Agnode_t *canvas_goal(Canvas *canvas, Agraph_t *within, const Node *node, const Clause *clause,
                      bool critical);
Agnode_t *canvas_process(Canvas *canvas, Agraph_t *within, const ThreadGoal *process,
                         const Clause *clause);
/* Words where a goal would be. */
Agnode_t *canvas_remark(Canvas *canvas, Agraph_t *within, const char *text);

void canvas_arrow(Canvas *canvas, const Arrow *arrow, Agnode_t *from, Agnode_t *to);
/* From a process to the next in its thread, or to one that consumes what it produces. */
void canvas_flow(Canvas *canvas, Stroke stroke, Agnode_t *from, Agnode_t *to);
/* From a goal to the box of one of its parts, which holds `inside`. */
void canvas_tether(Canvas *canvas, Agnode_t *goal, Agraph_t *box, Agnode_t *inside);

/* Explains what has been drawn. */
void canvas_key(Canvas *canvas);
/* A graph that is only a key, to everything. */
Agraph_t *canvas_whole_key(void);
