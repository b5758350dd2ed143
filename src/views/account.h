/* What a plan makes of one clause, gathered for showing. Graphs and reports tell the same story
 * because both take it from here. All text is printable. */
#pragma once

#include "views/effort.h"
#include "views/threads.h"

typedef struct Forecast {
    bool parallel; /* some goals overlap */
    bool loop;     /* or the iterations of a loop do, which the span does not show */
    bool search;   /* that loop is over the answers of a generator */
    Effort effort;
} Forecast;

/* "work 2000, span 1000, speedup 2.0×". The caller frees it. */
char *forecast_text(Forecast forecast);

typedef struct Account {
    const Clause *clause;
    unsigned number; /* from 1, among the clauses of its predicate that a person wrote */
    unsigned line;
    /* Its most parallel version. Never NULL, even for a fact or a clause that is not reached. */
    const ClausePlan *plan;
    const char *premise; /* "when called as p(int, var)"; NULL if there is nothing to say */
    Forecast forecast;
    /* If it is sequential: the kind of obstacle, the obstacle, and perhaps a way round it. */
    const char *obstacle;
    const char *reason;
    const char *remedy;
    const ClauseThreads *threads; /* NULL unless the program is committed-choice */
    GPtrArray *notes;             /* of sentences: whatever else is done to the clause */
} Account;

/* Whether a view of the whole file draws it. */
static inline bool account_is_worth_drawing(const Account *account)
{
    return account->clause->goal_count >= 2 || account->forecast.parallel;
}

/* The accounts of a plan. It owns them, and is freed before the plan. */
typedef struct AccountBook AccountBook;

AccountBook *account_book_new(const Plan *plan);
void account_book_free(AccountBook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AccountBook, account_book_free)

const Account *account_book_get(AccountBook *book, const Clause *clause);
/* Only the forecast, which is much cheaper than the whole account. */
Forecast account_book_forecast(AccountBook *book, const Clause *clause);

/* What holds of a predicate under any call at all. */
const Variant *plan_suppose_any_call(const Plan *plan, const Predicate *predicate);
