#include "runtime/compiler/translation.h"

static void count_occurrence(const Term *occurrence, void *translation)
{
    state_of(translation, occurrence)->occurrences++;
}

Translation *translation_new(Assembler *assembler, const RuntimePredicate *predicate,
                             const StaticClause *clause)
{
    const size_t arity = assembler_arity(assembler);
    CodeBlock *block = block_new(assembler, arity + clause->variable_count);
    block->keeps_arguments = compiler_modes.coroutines; /* a goal may be woken at the entry */
    Translation *translation = ARENA_NEW(block->arena, Translation);
    *translation = (Translation){
        .block = block,
        .predicate = predicate,
        .clause = clause,
        .variables = ARENA_ARRAY(block->arena, VariableState, clause->variable_count),
        .seen = g_array_new(false, false, sizeof(unsigned)),
        .open_forks = g_ptr_array_new(),
        .path.choices = compiler_modes.coroutines ? CHOICES_UNKNOWN : CHOICES_NONE,
        .path.facts.fresh = clause->fresh,
        .fate = is_exception_handler(predicate) ? FATE_CUT : FATE_KEPT,
    };
    for (unsigned i = 0; i < clause->variable_count; i++)
        translation->variables[i].value = (CodeValue)(arity + i);
    term_each_variable(clause->head, count_occurrence, translation);
    if (clause->body)
        term_each_variable(clause->body, count_occurrence, translation);
    if (clause->result)
        term_each_variable(clause->result, count_occurrence, translation);
    return translation;
}

void translation_finish(Translation *translation)
{
    g_array_unref(translation->seen);
    g_ptr_array_unref(translation->open_forks);
    block_finish(translation->block);
}

CodeValue mark_seen(Translation *translation, const Term *variable)
{
    state_of(translation, variable)->is_seen = true;
    g_array_append_val(translation->seen, variable->variable->index);
    return state_of(translation, variable)->value;
}

CodeValue use_variable(Translation *translation, const Term *variable)
{
    note_use(&translation->path.facts, variable);
    return state_of(translation, variable)->value;
}

TypeSet known_types(const Translation *translation, const Term *term)
{
    return is_unseen(translation, term) ? TYPES_VARIABLE
                                        : possible_types(&translation->path.facts, term);
}

void forget_seen_after(Translation *translation, size_t count)
{
    for (size_t i = count; i < translation->seen->len; i++) {
        const unsigned index = g_array_index(translation->seen, unsigned, i);
        translation->variables[index].is_seen = false;
        translation->variables[index].value = (CodeValue)(translation->block->arity + index);
    }
    g_array_set_size(translation->seen, (guint)count);
}

static void see_variable(const Term *occurrence, void *translation)
{
    emit_term(translation, occurrence);
}

void see_variables(Translation *translation, const Term *term)
{
    term_each_variable(term, see_variable, translation);
}

typedef struct VariableCensus {
    const Translation *translation;
    GPtrArray *distinct;
} VariableCensus;

static void add_to_census(const Term *occurrence, void *context)
{
    const VariableCensus *census = context;
    if (state_of(census->translation, occurrence)->counted++ == 0)
        g_ptr_array_add(census->distinct, (gpointer)occurrence);
}

GPtrArray *outside_variables(Translation *translation, const Term *term)
{
    g_autoptr(GPtrArray) distinct = g_ptr_array_new();
    term_each_variable(term, add_to_census, &(VariableCensus){translation, distinct});
    GPtrArray *outside = g_ptr_array_new();
    for (guint i = 0; i < distinct->len; i++) {
        VariableState *state = state_of(translation, distinct->pdata[i]);
        if (state->counted < state->occurrences || state->is_seen)
            g_ptr_array_add(outside, distinct->pdata[i]);
        state->counted = 0;
    }
    return outside;
}

Label new_label(const Translation *translation)
{
    return assembler_new_label(translation->block->assembler);
}

SitePlan *new_site(const Translation *translation)
{
    const GPtrArray *forks = translation->open_forks;
    SitePlan *plan = ARENA_NEW(translation->block->arena, SitePlan);
    plan->site = ARENA_NEW(code_arena(), Site);
    plan->site->forks = arena_copy(code_arena(), forks->pdata, forks->len * sizeof(Fork *));
    plan->site->fork_count = forks->len;
    plan->site->fate = translation->fate;
    return plan;
}

void use_heap(Translation *translation, size_t cells)
{
    ControlPath *path = &translation->path;
    path->unchecked_cells += cells;
    if (path->unchecked_cells > HEAP_MARGIN) {
        EMIT(translation->block, check_heap, COUNT(cells));
        path->unchecked_cells = 0;
    }
}

void note_call(Translation *translation)
{
    translation->path.choices = CHOICES_UNKNOWN;
    translation->path.unchecked_cells = 0;
    translation->path.has_called = true;
}
