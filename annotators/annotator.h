/* The annotation algorithms: a graph in, a schedule out.
 *
 * All that they have in common is done for them. A conjunction is cut into segments at its
 * barriers, light goals are grouped with heavy ones, and variables are renamed where independence
 * is non-strict. A goal is *heavy* if it does enough work to be worth publishing, and otherwise
 * *light*. An algorithm sees only the task graph of one segment. To add one, write a file with its
 * function, and give it a row in annotator.c. */
#pragma once

#include "analyses/serialisation_class.h"
#include "annotators/tasks.h"

typedef struct AnnotatorOptions AnnotatorOptions;

/* Schedules every task. It may use up the graph. */
typedef const Schedule *Algorithm(TaskGraph *graph);
/* How much work the algorithm takes a goal for. */
typedef Weight WeightFunction(const Node *node, const AnnotatorOptions *options);

typedef struct Annotator {
    const char *name;
    const char *summary;
    Algorithm *schedule;
    WeightFunction *weigh;
    bool fork_join;   /* it promises to write no &> */
    bool keeps_order; /* it promises to move no goal in the erased clause */
} Annotator;

struct AnnotatorOptions {
    const Annotator *annotator;
    double grain;                  /* the least work worth publishing */
    const Classification *classes; /* NULL for graphs built by hand */
    bool det_ops;                  /* deterministic goals get operators of their own */
    bool no_ampersand;             /* the schedule may not need & */
    bool no_handles;               /* nor &> and <& */
    bool no_indep;                 /* nor indep/2 */
    bool no_tests;                 /* nor any run-time test */
};

/* The first is the default. The last has no name, and ends the table. */
extern const Annotator annotators[];

Algorithm annotate_uudg, annotate_uoudg, annotate_udg, annotate_mel, annotate_umel;
Algorithm annotate_king_soper, annotate_balanced;
WeightFunction weigh_by_work, weigh_by_class;

/* The schedule of a whole conjunction. Goals move only where that lets some of them overlap. */
const Schedule *annotator_schedule(Arena *arena, const Graph *graph,
                                   const AnnotatorOptions *options);
/* The schedule that changes nothing. */
const Schedule *annotator_leave(Arena *arena, const Graph *graph, const AnnotatorOptions *options);
