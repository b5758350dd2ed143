/* Chooses among the candidates of the whole program. One walk, from callees up, finds which
 * predicates hold a search. A second, from callers down, knows which searches are shared around
 * each goal by the time that it comes to the goal's predicate. */
#include "transform/search/choose.h"

#include "transform/search/candidates.h"
#include "transform/walks.h"

enum {
    MOST_LEVELS = 2,     /* of one conjunction; more only add parentheses */
    WIDE_ENOUGH = 32,    /* answers of one generator that keep every worker busy */
    LONG_LOOP = 1000,    /* answers that spread better than the forks below them do */
    GRAINS_A_PRICE = 100 /* work that hides the price of an operator, however often it is paid */
};

/* What may run in parallel within a goal, as flags. */
typedef enum Content {
    CONTENT_SEARCH = 1 << 0,
    CONTENT_TREE = 1 << 1,  /* a search that is a recursion, and chooses at each level */
    CONTENT_FORKS = 1 << 2, /* a recursion that forks, or a parallel loop */
} Content;

/* Where a goal runs. Of several calls of a predicate, the greatest counts. */
typedef enum Enclosure {
    PLACE_GENERATOR, /* in the generator of a shared search that tests its answers */
    PLACE_WORK,      /* elsewhere in a shared search */
    PLACE_OUTSIDE,
} Enclosure;

typedef struct Chooser {
    const Planner *planner;
    const Versions *earlier;
    Versions *result;
    const Usage *usage;
    const Generators *generators;
    GHashTable *candidates;               /* for each ClausePlan, a GArray of Candidate */
    unsigned *contents;                   /* of Content, by Predicate.component */
    const ClauseSearch **clause_searches; /* by Predicate.id: the candidates */
    Arena *arena;
    bool *looped;      /* by Predicate.component: it is entered again and again */
    Enclosure *places; /* by Predicate.component */
} Chooser;

/* From callees up */

static unsigned content_of_goals(const Chooser *chooser, GoalList list)
{
    unsigned content = 0;
    for (unsigned i = 0; i < list.count; i++) {
        const Goal *goal = list.goals[i];
        if (goal->kind == GOAL_CALL)
            content |= chooser->contents[goal->callee->component];
        for (unsigned j = 0; j < goal->part_count; j++)
            content |= content_of_goals(chooser, goals_of(goal->parts[j]));
    }
    return content;
}

static unsigned content_of_written(const Goal *goal, const Predicate *predicate)
{
    if (goal->search && !goal->callee)
        return CONTENT_SEARCH | (predicate->recursive ? CONTENT_TREE : 0);
    bool forks = goal->kind == GOAL_PARALLEL || goal->kind == GOAL_FORK;
    return forks && predicate->recursive ? CONTENT_FORKS : 0;
}

static unsigned content_of_clause(const Chooser *chooser, const Clause *clause,
                                  const GArray *candidates)
{
    unsigned content = content_of_goals(chooser, goals_of(clause->body));
    for (unsigned id = 0; id < clause->goal_count; id++)
        content |= content_of_written(clause->goals[id], clause->predicate);
    for (unsigned i = 0; candidates && i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        if (search_is_shared(&candidate->search) && candidate->tests)
            content |= CONTENT_SEARCH | (candidate->search.recursive ? CONTENT_TREE : 0);
    }
    return content;
}

static void gather_candidates(const Chooser *chooser, const Version *version)
{
    const Predicate *predicate = version->predicate;
    unsigned *content = &chooser->contents[predicate->component];
    if ((predicate->recursive && version_forks(version)) ||
        loop_of_predicate(chooser->planner->loops, predicate))
        *content |= CONTENT_FORKS;
    for (unsigned number = 0; !predicate->library && number < predicate->clauses->len; number++) {
        const ClausePlan *clause = version->clauses[number];
        GArray *found = clause ? candidates_of_clause(chooser->planner, chooser->usage,
                                                      chooser->generators, clause, chooser->arena)
                               : NULL;
        if (found)
            g_hash_table_insert(chooser->candidates, (void *)clause, found);
        *content |= content_of_clause(chooser, predicate_clause(predicate, number), found);
    }
    if (version->kind == VERSION_GENERAL && !(predicate->recursive && *content & CONTENT_TREE))
        chooser->clause_searches[predicate->id] =
            clause_search_find(chooser->planner, chooser->usage,
                               versions_of(chooser->earlier, predicate), chooser->arena);
    if (chooser->clause_searches[predicate->id])
        *content |= CONTENT_SEARCH | CONTENT_TREE;
    if (usage_is_root(chooser->usage, predicate))
        chooser->places[predicate->component] = PLACE_OUTSIDE;
}

/* From callers down */

static bool is_surely_long(const Chooser *chooser, double cost)
{
    return cost >= GRAINS_A_PRICE * chooser->planner->options.grain && cost < COST_LARGE;
}

static SearchRefusal judge_recursion(const Chooser *chooser, const Candidate *candidate,
                                     Enclosure place)
{
    const Planner *planner = chooser->planner;
    const Predicate *predicate = candidate->search.conjunction->clause->predicate;
    if (place != PLACE_OUTSIDE && candidate->answers.likelihood != GENERATES_LIKELY)
        return SEARCH_SHARED_ABOVE;
    return predicate_can_be_copied(planner->program, predicate) ? SEARCH_SHARED : SEARCH_NO_COPY;
}

/* As in `member(X, Set), all_in(Xs, Set)`: a quick test at each step of a recursion, and no more.
 */
static bool is_loop_of_lookups(const Chooser *chooser, const Search *search)
{
    const Planner *planner = chooser->planner;
    return search->form == SEARCH_GOALS && search->recursive && search->work.count == 1 &&
           is_light_pass(costs_of_goal(planner->costs, search->goal), planner->options.grain);
}

/* For a target on which every `&*` has a price. A search gives way to a recursive search within it
 * in two cases. One is that the inner search is in its generator, which every worker would repeat.
 * The other is that its first answer will do, as in iterative deepening, where work on the next
 * depth is mostly wasted. */
static SearchRefusal judge_price(const Chooser *chooser, const Candidate *candidate,
                                 Enclosure place)
{
    const Search *search = &candidate->search;
    if (!candidate->tests && search->demand == DEMAND_ALL &&
        !(content_of_goals(chooser, search->work) & CONTENT_SEARCH))
        return SEARCH_NO_TEST;
    if (search->recursive)
        return judge_recursion(chooser, candidate, place);
    if (place != PLACE_OUTSIDE)
        return SEARCH_SHARED_ABOVE;
    if (content_of_goals(chooser, search->generator) & CONTENT_TREE ||
        (search->demand != DEMAND_ALL && content_of_goals(chooser, search->work) & CONTENT_TREE))
        return SEARCH_SHARED_BELOW;
    return candidate->repeated && !is_surely_long(chooser, search->cost) ? SEARCH_TOO_OFTEN
                                                                         : SEARCH_SHARED;
}

/* A short loop whose work already forks is not shared. Those forks keep the workers busy in one
 * heap, whereas each answer that was worked on early would need a heap of its own. */
static bool is_short_loop_over_forks(const Chooser *chooser, const Candidate *candidate)
{
    return candidate->answers.counted && candidate->answers.count < LONG_LOOP &&
           !candidate->search.recursive &&
           content_of_goals(chooser, candidate->search.work) & CONTENT_FORKS;
}

/* `outer` is the last shared search to its left whose work it is in, or NULL. */
static SearchRefusal judge(const Chooser *chooser, const Candidate *candidate, Enclosure place,
                           const Candidate *outer, unsigned level)
{
    if (!search_is_shared(&candidate->search) || chooser->planner->options.grain == 0)
        return candidate->search.refusal;
    if (outer &&
        (chooser->planner->options.target->forks_have_price || level == MOST_LEVELS ||
         (candidate->answers.likelihood != GENERATES_LIKELY && !candidate->search.recursive) ||
         (outer->answers.counted && outer->answers.count >= WIDE_ENOUGH &&
          outer->search.demand == DEMAND_ALL)))
        return SEARCH_SHARED_ABOVE;
    if (!candidate->tests && place == PLACE_GENERATOR)
        return SEARCH_SHARED_ABOVE;
    /* Numbering the alternatives has a price on any target. */
    const Predicate *predicate = candidate->search.conjunction->clause->predicate;
    if (candidate->search.form == SEARCH_BRANCHES &&
        !is_surely_long(chooser, candidate->search.cost) &&
        (candidate->repeated || place != PLACE_OUTSIDE || chooser->looped[predicate->component]))
        return SEARCH_TOO_OFTEN;
    if (is_short_loop_over_forks(chooser, candidate))
        return SEARCH_SHARED_BELOW;
    if (is_loop_of_lookups(chooser, &candidate->search))
        return SEARCH_TOO_OFTEN;
    return chooser->planner->options.target->forks_have_price
               ? judge_price(chooser, candidate, place)
               : SEARCH_SHARED;
}

static void enclose_goal(Enclosure *places, const Goal *goal, Enclosure place)
{
    places[goal->id] = MIN(places[goal->id], place);
    for (unsigned i = 0; i < goal->part_count; i++)
        for (unsigned j = 0; j < goal->parts[i]->goal_count; j++)
            enclose_goal(places, goal->parts[i]->goals[j], place);
}

static void enclose(Enclosure *places, GoalList list, Enclosure place)
{
    for (unsigned i = 0; i < list.count; i++)
        enclose_goal(places, list.goals[i], place);
}

/* The searches that an earlier run, or the author, has shared. */
static void enclose_written(Enclosure *places, const Clause *clause)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Goal *goal = clause->goals[id];
        for (unsigned i = 0; goal->search && i < goal->part_count; i++) {
            enclose(places, goals_of(goal->parts[i]),
                    i + 1 < goal->part_count ? PLACE_GENERATOR : PLACE_WORK);
        }
    }
}

static bool is_next_level(const Search *inner, const Search *outer)
{
    return inner->form != SEARCH_FORALL && inner->conjunction == outer->conjunction &&
           inner->start < outer->end;
}

/* The first goal of the body that generates, if its work recurses and is all the rest. */
static const Goal *first_choice(const Chooser *chooser, const ClausePlan *clause)
{
    const GArray *found = g_hash_table_lookup(chooser->candidates, clause);
    const Search *search =
        found && found->len > 0 ? &g_array_index(found, Candidate, 0).search : NULL;
    bool fits = search && search->form == SEARCH_GOALS && search_is_shared(search) &&
                search->recursive && !search->conjunction->parent && !search->schedule->annotated &&
                search->end == schedule_length(search->schedule);
    return fits ? search->goal : NULL;
}

/* NULL if the search is as well where it is. */
static const Descent *descend(const Chooser *chooser, const Search *search)
{
    const Program *program = chooser->planner->program;
    const Predicate *generator = search->goal->callee;
    if (!chooser->planner->options.target->recomputes || search->form != SEARCH_GOALS ||
        search->recursive || search->demand == DEMAND_FIRST ||
        search->conjunction->clause->grammar_rule ||
        !goal_can_be_redirected(program, search->conjunction, search->goal) ||
        !predicate_can_be_copied(program, generator))
        return NULL;
    const Version *general = versions_of(chooser->earlier, generator)->general;
    g_autofree const Goal **choices = g_new0(const Goal *, generator->clauses->len + 1);
    bool chooses = false;
    for (unsigned i = 0; i < generator->clauses->len; i++) {
        if (predicate_clause(generator, i)->grammar_rule)
            return NULL;
        choices[i] = first_choice(chooser, general->clauses[i]);
        chooses |= choices[i] != NULL;
    }
    PredicatePlan *planned = &chooser->result->predicates[generator->id];
    if (chooses && !planned->descent)
        planned->descent = descent_new(program, generator, choices, chooser->arena);
    return planned->descent;
}

static void mark_looped(const Chooser *chooser, const Predicate *caller, GoalList list)
{
    for (unsigned i = 0; i < list.count; i++) {
        const Goal *goal = list.goals[i];
        if (goal->callee && goal->callee->component != caller->component)
            chooser->looped[goal->callee->component] = true;
        for (unsigned j = 0; j < goal->part_count; j++)
            mark_looped(chooser, caller, goals_of(goal->parts[j]));
    }
}

/* Places are by Goal.id, and are kept up to date. */
static GArray *choose_in_clause(const Chooser *chooser, const GArray *candidates, Enclosure *places)
{
    GArray *searches = g_array_new(false, false, sizeof(Search));
    const Candidate *outer = NULL;
    unsigned level = 0;
    for (unsigned i = 0; i < candidates->len; i++) {
        const Candidate *candidate = &g_array_index(candidates, Candidate, i);
        Search search = candidate->search;
        if (outer && !is_next_level(&search, &outer->search))
            outer = NULL;
        level = outer ? level : 0;
        search.refusal = judge(chooser, candidate, places[search.goal->id], outer, level);
        if (search_is_shared(&search))
            search.descent = descend(chooser, &search);
        if (search.form != SEARCH_BRANCHES)
            mark_looped(chooser, search.conjunction->clause->predicate, search.work);
        g_array_append_val(searches, search);
        if (!search_is_shared(&search))
            continue;
        enclose(places, search.generator, candidate->tests ? PLACE_GENERATOR : PLACE_WORK);
        enclose(places, search.work, PLACE_WORK);
        outer = candidate;
        level++;
    }
    return searches;
}

/* Places are by Goal.id; NULL if no goal is in a search. */
static void pass_places_down(const Chooser *chooser, const Clause *clause, const Enclosure *places)
{
    for (unsigned id = 0; id < clause->goal_count; id++) {
        const Predicate *callee = clause->goals[id]->callee;
        if (callee)
            chooser->places[callee->component] =
                MAX(chooser->places[callee->component], places ? places[id] : PLACE_OUTSIDE);
    }
}

/* The result */

static const ClausePlan *with_searches(const Chooser *chooser, const ClausePlan *clause,
                                       const GArray *found)
{
    ClausePlan *revised = arena_copy(chooser->arena, clause, sizeof *clause);
    revised->searches = arena_copy(chooser->arena, found->data, found->len * sizeof(Search));
    revised->search_count = found->len;
    for (unsigned i = 0; i < found->len; i++) {
        const Search *search = &g_array_index(found, Search, i);
        if (!search_is_shared(search))
            continue;
        if (search->schedule)
            revised =
                clause_plan_with(revised, search->conjunction, search->schedule, chooser->arena);
        revised->shares_search = true;
        revised->searches_recursively |= search->recursive;
    }
    return revised;
}

static void call_own_version(const Version *version, G_GNUC_UNUSED const Conjunction *conjunction,
                             const Goal *goal, G_GNUC_UNUSED void *context)
{
    if (goal->callee == version->predicate)
        g_hash_table_insert(version->targets, (void *)goal, (void *)version);
}

/* Below the levels that pick, a recursion runs its general version, under another name. */
static void choose_among_clauses(const Chooser *chooser, Version *general)
{
    const Predicate *predicate = general->predicate;
    const ClauseSearch *search = chooser->clause_searches[predicate->id];
    if (!search ||
        (chooser->looped[predicate->component] && !is_surely_long(chooser, search->cost)))
        return;
    chooser->result->predicates[predicate->id].clause_search = search;
    if (search->plain) {
        general->name = search->plain;
        version_each_call(general, call_own_version, NULL);
    }
}

static void choose_in_version(const Chooser *chooser, Version *version)
{
    const Predicate *predicate = version->predicate;
    for (unsigned number = 0; number < predicate->clauses->len; number++) {
        const Clause *clause = predicate_clause(predicate, number);
        g_autofree Enclosure *places = g_new(Enclosure, clause->goal_count + 1);
        for (unsigned id = 0; id < clause->goal_count; id++)
            places[id] = chooser->places[predicate->component];
        enclose_written(places, clause);
        const GArray *found = g_hash_table_lookup(chooser->candidates, version->clauses[number]);
        if (found && found->len > 0) {
            g_autoptr(GArray) searches = choose_in_clause(chooser, found, places);
            version->clauses[number] = with_searches(chooser, version->clauses[number], searches);
        }
        pass_places_down(chooser, clause, places);
        if (predicate->recursive || chooser->looped[predicate->component])
            mark_looped(chooser, predicate, goals_of(clause->body));
    }
    if (version->kind == VERSION_GENERAL)
        choose_among_clauses(chooser, version);
}

const Versions *share_searches(const Planner *planner, const Versions *earlier, Arena *arena)
{
    const Program *program = planner->program;
    g_autoptr(Usage) usage = usage_new(planner->analysis);
    g_autoptr(Generators) generators = generators_new(planner->analysis, planner->costs, usage);
    g_autoptr(GHashTable) candidates =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    g_autoptr(Arena) scratch = arena_new();
    unsigned count = program->predicates->len + 1;
    Chooser chooser = {
        .planner = planner,
        .earlier = earlier,
        .result = versions_derive(earlier, arena),
        .usage = usage,
        .generators = generators,
        .candidates = candidates,
        .contents = ARENA_ARRAY(scratch, unsigned, count),
        .clause_searches = ARENA_ARRAY(scratch, const ClauseSearch *, count),
        .arena = arena,
        .looped = ARENA_ARRAY(scratch, bool, count),
        .places = ARENA_ARRAY(scratch, Enclosure, count),
    };

    g_autoptr(GPtrArray) versions = versions_callees_first(chooser.result);
    for (unsigned i = 0; i < versions->len; i++)
        gather_candidates(&chooser, versions->pdata[i]);
    for (unsigned i = 0; i < program->directives->len; i++)
        pass_places_down(&chooser, program->directives->pdata[i], NULL);
    for (unsigned i = versions->len; i-- > 0;)
        choose_in_version(&chooser, versions->pdata[i]);
    return chooser.result;
}
