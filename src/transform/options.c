#include "transform/options.h"

static AnnotatorOptions for_annotator(const PlanOptions *options)
{
    return (AnnotatorOptions){
        .annotator = options->annotator,
        .grain = options->grain,
        .classes = options->classes,
        .det_ops = options->det_ops,
        .no_ampersand = options->no_ampersand,
        .no_handles = options->no_handles,
        .no_indep = options->no_indep,
        .no_tests = options->no_tests,
    };
}

const Schedule *graph_schedule(const Graph *graph, const PlanOptions *options, Arena *arena)
{
    const AnnotatorOptions own = for_annotator(options);
    return annotator_schedule(arena, graph, &own);
}

const Schedule *graph_leave(const Graph *graph, const PlanOptions *options, Arena *arena)
{
    const AnnotatorOptions own = for_annotator(options);
    return annotator_leave(arena, graph, &own);
}

bool node_is_heavy(const Node *node, const PlanOptions *options)
{
    const AnnotatorOptions own = for_annotator(options);
    return options->annotator->weigh(node, &own) >= 1;
}
