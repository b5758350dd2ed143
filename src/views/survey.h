/* The contents of a report, which each format only arranges. All text is printable. */
#pragma once

#include "views/account.h"

enum {
    REPORT_VERSION = 1 /* of the XML and the JSON; docs/reports.md says when it changes */
};

typedef struct CostWords {
    const char *class;    /* "quadratic" */
    const char *function; /* "0.5*n^2 + 1, where n = length of argument 1" */
    bool known;
} CostWords;

typedef struct CallSurvey {
    const char *call;    /* "fib(int, var)" */
    const char *success; /* the same of its answers; NULL if it has none */
    Behaviour behaviour;
    CostWords cost;
} CallSurvey;

typedef struct ClauseSurvey {
    const Account *account; /* under the algorithm that was asked for */
    Forecast *forecasts;    /* under each, as in the table of annotators */
    bool parallel_somehow;  /* under one of them */
} ClauseSurvey;

typedef struct PredicateSurvey {
    const Predicate *predicate;
    const char *indicator;
    unsigned line;
    Behaviour behaviour; /* of any call that is reached; or of any at all, if none is */
    const char *effects; /* as a list; "" for none */
    const char *serialisation_class;
    double tick_weight;
    CostWords cost;
    CallSurvey *calls; /* none if no entry reaches it */
    unsigned call_count;
    ClauseSurvey *clauses; /* those selected */
    unsigned clause_count;
} PredicateSurvey;

typedef struct Survey {
    const Plan *plan;
    const char *file;
    unsigned algorithm_count;
    GPtrArray *predicates; /* of PredicateSurvey, in the order of the text */
    GPtrArray *ranking;    /* of ClauseSurvey: those worth drawing, best opportunities first */
    unsigned clause_count;
    unsigned parallel_count;
    AccountBook *book;
    Arena *arena;
} Survey;

/* `clauses` is of Clause. Free the survey before the plan. */
Survey *survey_new(const Plan *plan, const GPtrArray *clauses);
void survey_free(Survey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Survey, survey_free)

/* The formats. Only the page can fail, and does if a graph cannot be drawn. */
void survey_write_text(GString *out, const Survey *survey);
void survey_write_json(GString *out, const Survey *survey);
void survey_write_xml(GString *out, const Survey *survey);
bool survey_write_html(GString *out, const Survey *survey);
