/* instrument FILE: writes the program with all that the analysis infers of it as run-time checks.
 *
 * Each variant becomes a predicate of its own, so that its facts are checked and not their join.
 * checks.pl defines the checks. The entries are main/0 and those that the program declares. */
#include "analyses/fixpoint.h"
#include "syntax/writer.h"

#include <stdio.h>

typedef struct Writer {
    GString *out;
    Analysis *analysis;
    const Clause *clause;
    const Layout *layout;
    const GoalFacts *goal_facts;
} Writer;

/* Checks mention every variable, so each needs a name. */
static void name_variable(const Term *occurrence, void *arena)
{
    Variable *variable = (Variable *)occurrence->variable;
    char name[32];
    if (!variable->name)
        variable->name =
            arena_strndup(arena, name, g_snprintf(name, sizeof name, "Void_%u", variable->index));
}

static void write_plain(const Writer *writer, const Term *term)
{
    term_each_variable(term, name_variable, writer->analysis->arena);
    WriteOptions options = {writer->analysis->program->final_operators, .priority = 999,
                            .quoted = true, .ignore_ops = true};
    write_term(writer->out, term, &options);
}

static void write_variant_name(const Writer *writer, const Variant *variant)
{
    const GPtrArray *variants = analysis_variants(writer->analysis, variant->predicate);
    unsigned number = 0;
    g_ptr_array_find((GPtrArray *)variants, variant, &number);
    g_autofree char *name =
        g_strdup_printf("%s#%u", variant->predicate->functor->name->text, number);
    write_quoted_atom(writer->out, atom_intern(name));
}

static void write_formals(const Writer *writer, unsigned arity)
{
    for (unsigned i = 0; i < arity; i++)
        g_string_append_printf(writer->out, "%sFormal_%u%s", i == 0 ? "(" : ", ", i,
                               i + 1 == arity ? ")" : "");
}

static void write_variable(const Writer *writer, unsigned variable)
{
    if (variable < MOST_VARIABLES)
        write_plain(writer, writer->clause->sentence.variables[variable]);
    else
        g_string_append_printf(writer->out, "Formal_%u", variable - MOST_VARIABLES);
}

/* As a list of the variables' numbers. */
static void write_set(const Writer *writer, VarSet set)
{
    g_string_append_c(writer->out, '[');
    for (unsigned variable; varset_take(&set, &variable);)
        g_string_append_printf(writer->out, "%u%s", variable, varset_is_empty(set) ? "" : ",");
    g_string_append_c(writer->out, ']');
}

static void write_groups(const Writer *writer, const Sharing *sharing, VarSet live)
{
    g_string_append(writer->out, "[[]");
    VarSet fresh = varset_common(sharing->fresh, live);
    for (unsigned variable; varset_take(&fresh, &variable);)
        g_string_append_printf(writer->out, ",[%u]", variable);
    for (unsigned i = 0; i < sharing->group_count; i++) {
        g_string_append_c(writer->out, ',');
        write_set(writer, varset_common(sharing->groups[i], live));
    }
    g_string_append_c(writer->out, ']');
}

static void write_state(const Writer *writer, const State *state, VarSet live)
{
    if (!state) {
        g_string_append(writer->out, "unreachable");
        return;
    }
    const Sharing *sharing = state_sharing(state);
    g_string_append(writer->out, "state([");
    VarSet rest = live;
    for (unsigned variable; varset_take(&rest, &variable);) {
        Type type = types_of_variable(state_types(state), variable);
        const char *mode = !varset_has(sharing->nonground, variable) ? "ground"
                           : varset_has(sharing->free, variable)     ? "free"
                           : varset_has(sharing->linear, variable)   ? "linear"
                                                                     : "any";
        g_string_append_printf(writer->out, "v(%u,%s,%u,%u,", variable, mode, type.kinds,
                               type.elements);
        write_variable(writer, variable);
        g_string_append(writer->out, varset_is_empty(rest) ? ")" : "),");
    }
    g_string_append(writer->out, "],");
    write_groups(writer, sharing, live);
    g_string_append_c(writer->out, ',');
    write_set(writer, sharing->clique);
    g_string_append_c(writer->out, ')');
}

static VarSet formals_of(const Predicate *predicate)
{
    return varset_of_formals(positions_below(predicate->functor->arity));
}

static unsigned line_of(const Writer *writer, Span span)
{
    return source_position(writer->analysis->program->source, span.start).line;
}

static void write_check(const Writer *writer, const State *state, VarSet live, Span span)
{
    g_string_append_printf(writer->out, "\n    '$holds'(%u, ", line_of(writer, span));
    write_state(writer, state, live);
    g_string_append_c(writer->out, ')');
}

static void write_conjunction(const Writer *writer, const Conjunction *conjunction);

static void write_choice(const Writer *writer, const Goal *goal)
{
    const char *arrow = goal->kind == GOAL_IF ? " -> " : goal->kind == GOAL_OR ? " ; " : " *-> ";
    g_string_append_c(writer->out, '(');
    for (unsigned i = 0; i < goal->part_count; i++) {
        g_string_append(writer->out, i == 0 ? "" : i == 1 ? arrow : " ; ");
        write_conjunction(writer, goal->parts[i]);
    }
    g_string_append_c(writer->out, ')');
}

/* The goal's arguments, with checks in those that are goals. */
static void write_arguments(const Writer *writer, const Goal *goal)
{
    unsigned arity = term_arity(goal->call);
    for (unsigned i = 0, part = 0; i < arity; i++) {
        g_string_append(writer->out, i == 0 ? "(" : ", ");
        if (goal->kind == GOAL_META && goal->builtin->signature[i] == '0')
            write_conjunction(writer, goal->parts[part++]);
        else
            write_plain(writer, goal->call->args[i]);
    }
    g_string_append(writer->out, arity > 0 ? ")" : "");
}

static bool is_instrumented(const Predicate *predicate)
{
    return !predicate->frozen && predicate->functor->arity <= MOST_ARGUMENTS;
}

static void write_goal(const Writer *writer, const Goal *goal)
{
    if (goal->kind == GOAL_OR || goal->kind == GOAL_IF || goal->kind == GOAL_SOFT_IF) {
        write_choice(writer, goal);
    } else if (goal->kind == GOAL_CALL && is_instrumented(goal->callee)) {
        write_variant_name(writer, writer->goal_facts[goal->id].callee);
        write_arguments(writer, goal);
    } else if (goal->kind == GOAL_META && !goal->parts[0]->closed) {
        write_quoted_atom(writer->out, goal->call->functor->name);
        write_arguments(writer, goal);
    } else {
        write_plain(writer, goal->term);
    }
}

static void write_watched_goal(const Writer *writer, const Goal *goal)
{
    Behaviour behaviour = writer->goal_facts[goal->id].behaviour;
    const char *effects = !behaviour_has_effects(behaviour) ? "pure"
                          : goal->kind == GOAL_BUILTIN      ? "acts"
                                                            : "may_act";
    g_string_append_printf(writer->out, "'$behaves'(%u, may(%d, %d, %d), %s, ",
                           line_of(writer, goal->term->span), behaviour.may_fail,
                           behaviour.may_repeat, behaviour.may_throw, effects);
    write_goal(writer, goal);
    g_string_append_c(writer->out, ')');
}

static void write_conjunction(const Writer *writer, const Conjunction *conjunction)
{
    g_string_append(writer->out, "(true");
    for (unsigned i = 0; i < conjunction->goal_count; i++) {
        const Goal *goal = conjunction->goals[i];
        const GoalLayout *layout = &writer->layout->goals[goal->id];
        const State *before = writer->goal_facts[goal->id].before;
        g_string_append_c(writer->out, ',');
        write_check(writer, before, varset_union(layout->variables, layout->live_after),
                    goal->term->span);
        if (!before)
            break;
        g_string_append(writer->out, ",\n    ");
        if (goal->cuts)
            write_goal(writer, goal);
        else
            write_watched_goal(writer, goal);
    }
    g_string_append_c(writer->out, ')');
}

static void write_clause(Writer writer, const Variant *variant, const Clause *clause)
{
    g_autoptr(Arena) arena = arena_new();
    writer.clause = clause;
    writer.layout = fixpoint_layout(writer.analysis, clause);
    writer.goal_facts = analysis_goal_facts(writer.analysis, arena, clause, variant);
    Span span = clause->head->span;
    unsigned arity = variant->predicate->functor->arity;
    write_variant_name(&writer, variant);
    write_formals(&writer, arity);
    g_string_append(writer.out, " :-");
    write_check(&writer, variant->call, formals_of(variant->predicate), span);
    g_string_append(writer.out, ",\n    '$stored'([");
    Positions stored = variant->success ? state_sharing(variant->success)->stored : 0;
    for (unsigned i = 0; i < arity; i++)
        if (stored & position(i))
            g_string_append_printf(writer.out, "Formal_%u, ", i);
    g_string_append(writer.out, "[]], Stored_)");
    for (unsigned i = 0; i < arity; i++) {
        g_string_append_printf(writer.out, ", Formal_%u = ", i);
        write_plain(&writer, clause->head->args[i]);
    }
    g_string_append(writer.out, ", ");
    if (writer.goal_facts)
        write_conjunction(&writer, clause->body);
    else if (writer.layout->too_large && clause->body->term)
        write_plain(&writer, clause->body->term);
    else if (writer.layout->too_large)
        g_string_append(writer.out, "true");
    else
        write_check(&writer, NULL, (VarSet){0}, span);
    g_string_append_c(writer.out, ',');
    write_check(&writer, variant->success, formals_of(variant->predicate), span);
    g_string_append_printf(writer.out, ",\n    '$still_stored'(%u, Stored_).\n",
                           line_of(&writer, span));
}

/* Under its own name, a predicate is called by closures and built goals. Some variant must fit. */
static void write_dispatcher(const Writer *writer, const Predicate *predicate)
{
    const GPtrArray *variants = analysis_variants(writer->analysis, predicate);
    write_quoted_atom(writer->out, predicate->functor->name);
    write_formals(writer, predicate->functor->arity);
    g_string_append(writer->out, " :- (");
    for (unsigned i = 0; i < variants->len; i++) {
        const Variant *variant = g_ptr_array_index(variants, i);
        g_string_append(writer->out, "\n    '$fits'(");
        write_state(writer, variant->call, formals_of(predicate));
        g_string_append(writer->out, ") -> ");
        write_variant_name(writer, variant);
        write_formals(writer, predicate->functor->arity);
        g_string_append(writer->out, " ;");
    }
    write_check(writer, NULL, (VarSet){0}, predicate_clause(predicate, 0)->head->span);
    g_string_append(writer->out, " ).\n");
}

static void write_unchanged(const Writer *writer, const GPtrArray *clauses)
{
    for (unsigned i = 0; i < clauses->len; i++) {
        write_plain(writer, ((const Clause *)g_ptr_array_index(clauses, i))->sentence.term);
        g_string_append(writer->out, " .\n");
    }
}

static void write_predicate(const Writer *writer, const Predicate *predicate)
{
    if (!is_instrumented(predicate)) {
        write_unchanged(writer, predicate->clauses);
        return;
    }
    if (predicate->clauses->len > 0)
        write_dispatcher(writer, predicate);
    const GPtrArray *variants = analysis_variants(writer->analysis, predicate);
    for (unsigned i = 0; i < variants->len; i++)
        for (unsigned j = 0; j < predicate->clauses->len; j++)
            write_clause(*writer, g_ptr_array_index(variants, i), predicate_clause(predicate, j));
}

int main(int argc, char **argv)
{
    g_autoptr(Source) source = argc == 2 ? source_load(argv[1], NULL) : NULL;
    if (!source) {
        fputs("usage: instrument FILE\n", stderr);
        return 2;
    }
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Program) program = program_load(source, diagnostics);
    AnalysisOptions options = {.entries = (const char *[]){"main/0", NULL}};
    g_autoptr(Analysis) analysis = analysis_run(program, &options, diagnostics);
    g_autoptr(GString) out = g_string_new(NULL);
    Writer writer = {out, .analysis = analysis};
    write_unchanged(&writer, program->directives);
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->library)
            write_predicate(&writer, predicate);
    }
    fputs(out->str, stdout);
    return diagnostics->error_count > 0 ? 2 : 0;
}
