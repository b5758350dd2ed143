/* The searches and par_ forms of a clause, as the views and the lint tell of them. The caller frees
 * each text, which is printable, and has no capital and no full stop. */
#pragma once

#include "transform/search/search.h"

/* The version to show of a clause that shares a search: the general one if it can be; or NULL. */
const Version *version_sharing_search(const Plan *plan, const Clause *clause);
/* The first that is shared; or NULL. */
const Search *first_shared_search(const ClausePlan *planned);
/* Of those that are not shared, one that an effect holds back, or else the costliest; or NULL. */
const Search *main_refused_search(const ClausePlan *planned);

/* Whether workers may run the clause beside others of its predicate. */
bool clause_is_shared_alternative(const Plan *plan, const Clause *clause);
/* Whether the goal is a written `A &* B` or par_forall/2, and not par_maplist/3 or the like. */
bool goal_is_written_search(const Goal *goal);
/* The name of the par_ form that the goal has, or that annotate gives to it as a loop; or NULL. */
const char *goal_parallel_form(const Plan *plan, const Goal *goal);

/* "`between(1, N, X)`", or as much for a generator of several goals. */
char *search_name_generator(const Search *search);
/* "a parallel search (all answers): workers run `prime(X)` for later answers of ..." */
char *search_describe(const Search *search);
/* The same of a goal that is written with &* or a par_ form. */
char *written_search_describe(const Goal *goal, const Clause *clause);
/* "the answers of `member(X, Xs)` are tried in order, because ..." */
char *search_explain_refusal(const Plan *plan, const Search *search);

/* "all answers", "first answer" or "answers on demand". */
const char *search_demand_text(Demand demand);
/* Completes "it is not shared, because ...". */
const char *search_refusal_text(SearchRefusal refusal);
