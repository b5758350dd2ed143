/* Chooses clauses by the keys of a call's arguments.
 *
 * The code switches on the first argument that tells clauses apart, and on the next such if that
 * one is unbound. Each branch has its own copy of its clauses, compiled with what the switch found
 * out. A large branch is a predicate of its own, so it is compiled only if a call ever takes it. */
#include "runtime/compiler/compiler.h"
#include "runtime/compiler/neck.h"
#include "runtime/compiler/optimisations.h"
#include "runtime/compiler/variants.h"
#include "runtime/compiler/wakes.h"

enum {
    MOST_SWITCHES = 3,
    MOST_TESTED_KEYS = 4, /* more are looked up in a table */
    MOST_EAGER_KEYS = 16,
    MOST_EAGER_CLAUSES = 8,
    FEW_CLAUSES = 4, /* once an argument has matched, so few are simply tried in turn */
};

typedef struct Branch {
    Assembler *assembler;
    const RuntimePredicate *predicate;
    GPtrArray *clauses;
    Knowledge knowledge;
    int opened_argument;
} Branch;

/* The clauses of a branch, filed by the key of one argument. */
typedef struct Partition {
    size_t argument;
    GArray *keys;       /* of Cell, distinct, a list's first */
    GHashTable *by_key; /* arrays of positions in the branch; NO_CELL has those with no key */
} Partition;

static const StaticClause *clause_at(const Branch *branch, size_t index)
{
    return g_ptr_array_index(branch->clauses, index);
}

static Cell key_at(const Branch *branch, size_t index, size_t argument)
{
    return pattern_key(clause_at(branch, index)->head->args[argument]);
}

/* 0, 1, or 2 for more. */
static unsigned count_keys(const Branch *branch, size_t argument)
{
    Cell first = NO_CELL;
    for (size_t i = 0; i < branch->clauses->len; i++) {
        const Cell key = key_at(branch, i, argument);
        if (first != NO_CELL && key != NO_CELL && key != first)
            return 2;
        first = key != NO_CELL ? key : first;
    }
    return first != NO_CELL;
}

static int choose_argument(const Branch *branch)
{
    const Knowledge *knowledge = &branch->knowledge;
    const size_t count = branch->clauses->len;
    if (count < 2 || knowledge->switches == MOST_SWITCHES ||
        (knowledge->has_found_bound && count <= FEW_CLAUSES))
        return NO_ARGUMENT;
    for (size_t i = 0; i < MIN(branch->predicate->functor->arity, INDEXED_ARGUMENTS); i++) {
        const unsigned least_keys = knowledge->has_found_bound ? 2 : 1;
        if (knowledge->findings[i] == FOUND_NOTHING && count_keys(branch, i) >= least_keys)
            return (int)i;
    }
    return NO_ARGUMENT;
}

static Partition partition_by(const Branch *branch, size_t argument)
{
    const Partition partition = {
        .argument = argument,
        .keys = g_array_new(false, false, sizeof(Cell)),
        .by_key = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
    };
    for (guint i = 0; i < branch->clauses->len; i++) {
        const Cell key = key_at(branch, i, argument);
        GArray *positions = g_hash_table_lookup(partition.by_key, (gpointer)key);
        if (!positions) {
            positions = g_array_new(false, false, sizeof(guint));
            g_hash_table_insert(partition.by_key, (gpointer)key, positions);
            if (key != NO_CELL)
                g_array_insert_val(partition.keys, key == TAG_LIST ? 0 : partition.keys->len, key);
        }
        g_array_append_val(positions, i);
    }
    return partition;
}

static Branch narrow(const Branch *parent, const Partition *partition, IndexFinding finding,
                     Cell key)
{
    Branch branch = *parent;
    branch.clauses = g_ptr_array_new();
    branch.opened_argument = NO_ARGUMENT;
    branch.knowledge.findings[partition->argument] = finding;
    branch.knowledge.keys[partition->argument] = key;
    branch.knowledge.has_found_bound |= finding != FOUND_UNBOUND;
    branch.knowledge.switches++;
    return branch;
}

static guint position_at(const GArray *positions, guint index)
{
    return positions && index < positions->len ? g_array_index(positions, guint, index) : G_MAXUINT;
}

/* Merges the clauses with this key, if any, and those with none. */
static Branch bound_branch(const Branch *parent, const Partition *partition, Cell key)
{
    const Branch branch = narrow(parent, partition, key == NO_CELL ? FOUND_OTHER : FOUND_KEY, key);
    const GArray *keyed =
        key == NO_CELL ? NULL : g_hash_table_lookup(partition->by_key, (gpointer)key);
    const GArray *unkeyed = g_hash_table_lookup(partition->by_key, (gpointer)NO_CELL);
    for (guint k = 0, u = 0;;) {
        const guint position = MIN(position_at(keyed, k), position_at(unkeyed, u));
        if (position == G_MAXUINT)
            return branch;
        *(position == position_at(keyed, k) ? &k : &u) += 1;
        const StaticClause *clause = clause_at(parent, position);
        if (!is_ruled_out(clause, parent->predicate->owner, &branch.knowledge))
            g_ptr_array_add(branch.clauses, (gpointer)clause);
    }
}

static Branch unbound_branch(const Branch *parent, const Partition *partition)
{
    const Branch branch = narrow(parent, partition, FOUND_UNBOUND, NO_CELL);
    g_ptr_array_extend(branch.clauses, parent->clauses, NULL, NULL);
    return branch;
}

static void compile_branch(const Branch *branch);

/* Takes the branch's clauses. */
static void emit_branch(Branch branch, bool is_deferred)
{
    if (branch.clauses->len == 0 || (!is_deferred && branch.clauses->len <= MOST_EAGER_CLAUSES)) {
        compile_branch(&branch);
        g_ptr_array_unref(branch.clauses);
        return;
    }
    RuntimePredicate *later =
        generated_predicate(branch.predicate->functor, branch.predicate->owner);
    later->origin = branch.predicate->origin;
    later->clauses = branch.clauses;
    later->knowledge = arena_copy(code_arena(), &branch.knowledge, sizeof(Knowledge));
    assembler_opcode(branch.assembler, OP_enter);
    assembler_operand(branch.assembler, OPERAND_PREDICATE, (Code){.predicate = later});
}

static void emit_key_test(Assembler *assembler, size_t argument, Cell key)
{
    const Opcode other = tag_of(key) == TAG_HEADER ? OP_if_structure : OP_if_constant;
    assembler_opcode(assembler, key == TAG_LIST ? OP_if_list : other);
    assembler_operand(assembler, OPERAND_USE, (Code){.slot = (intptr_t)argument});
    if (key != TAG_LIST)
        assembler_operand(assembler, OPERAND_CONSTANT, (Code){.cell = key});
}

/* Each of these two leaves the code at the place for all other keys. */

static void emit_tests(const Branch *parent, const Partition *partition, Label unbound)
{
    Assembler *assembler = parent->assembler;
    for (guint i = 0; i < partition->keys->len; i++) {
        const Cell key = g_array_index(partition->keys, Cell, i);
        const Label different = assembler_new_label(assembler);
        emit_key_test(assembler, partition->argument, key);
        assembler_label(assembler, unbound);
        assembler_label(assembler, different);
        Branch branch = bound_branch(parent, partition, key);
        branch.opened_argument = (int)partition->argument;
        emit_branch(branch, false);
        assembler_place(assembler, different);
    }
}

static void emit_table(const Branch *parent, const Partition *partition, Label unbound)
{
    Assembler *assembler = parent->assembler;
    const size_t size = (size_t)2 << g_bit_storage(partition->keys->len);
    SwitchTable *table = arena_alloc(code_arena(), sizeof *table + size * sizeof(SwitchEntry));
    table->mask = size - 1;
    assembler_opcode(assembler, OP_switch_on_key);
    assembler_operand(assembler, OPERAND_USE, (Code){.slot = (intptr_t)partition->argument});
    assembler_operand(assembler, OPERAND_TABLE, (Code){.table = table});
    assembler_label(assembler, unbound);

    for (guint i = 0; i < partition->keys->len; i++) {
        const Cell key = g_array_index(partition->keys, Cell, i);
        SwitchEntry *entry = &table->entries[switch_position(table, key)];
        const Label start = assembler_new_label(assembler);
        entry->key = key;
        assembler_export(assembler, start, &entry->label);
        assembler_place(assembler, start);
        emit_branch(bound_branch(parent, partition, key), partition->keys->len > MOST_EAGER_KEYS);
    }
    const Label other = assembler_new_label(assembler);
    for (size_t i = 0; i < size; i++) {
        if (table->entries[i].key == NO_CELL)
            assembler_export(assembler, other, &table->entries[i].label);
    }
    assembler_place(assembler, other);
}

static void emit_switch(const Branch *branch, size_t argument)
{
    const Partition partition = partition_by(branch, argument);
    const Label unbound = assembler_new_label(branch->assembler);
    if (partition.keys->len <= MOST_TESTED_KEYS)
        emit_tests(branch, &partition, unbound);
    else
        emit_table(branch, &partition, unbound);
    emit_branch(bound_branch(branch, &partition, NO_CELL), false);
    assembler_place(branch->assembler, unbound);
    emit_branch(unbound_branch(branch, &partition), false);
    g_array_unref(partition.keys);
    g_hash_table_unref(partition.by_key);
}

SiteRole role_of_alternatives(const RuntimePredicate *predicate)
{
    const RuntimePredicate *general = predicate->general ? predicate->general : predicate;
    const Functor *functor = general->owner == OWNER_LIBRARY ? general->functor : NULL;
    if (functor == FUNCTOR("$catch", 4))
        return SITE_CATCH;
    if (functor == FUNCTOR("$cleanup", 2))
        return SITE_CLEANUP;
    if (functor == FUNCTOR("$count_up", 3))
        return SITE_RANGE;
    return functor == FUNCTOR("$count_from", 2) ? SITE_ENDLESS_RANGE : SITE_PLAIN;
}

bool is_exception_handler(const RuntimePredicate *predicate)
{
    const SiteRole role = role_of_alternatives(predicate);
    return role == SITE_CATCH || role == SITE_CLEANUP;
}

static void emit_each_in_turn(const Branch *branch)
{
    for (size_t i = 0; i < branch->clauses->len; i++) {
        const size_t count = branch->clauses->len - i;
        const ClauseAttempt attempt = {
            .assembler = branch->assembler,
            .predicate = branch->predicate,
            .knowledge = &branch->knowledge,
            .clauses = (const StaticClause *const *)branch->clauses->pdata + i,
            .count = count,
            .next = count > 1 ? assembler_new_label(branch->assembler) : FAILURE,
            .opened_argument = i == 0 ? branch->opened_argument : NO_ARGUMENT,
        };
        compile_attempt(&attempt);
        if (count > 1)
            assembler_place_alternative(branch->assembler, attempt.next,
                                        role_of_alternatives(branch->predicate));
    }
}

static void compile_branch(const Branch *branch)
{
    const int argument = choose_argument(branch);
    if (branch->clauses->len == 0)
        assembler_opcode(branch->assembler, OP_fail);
    else if (argument == NO_ARGUMENT)
        emit_each_in_turn(branch);
    else
        emit_switch(branch, (size_t)argument);
}

CompilerModes compiler_modes;

const Code *compile_predicate(const RuntimePredicate *predicate)
{
    optimisations_set_counting(predicate->owner == OWNER_PROGRAM);
    g_autoptr(GPtrArray) clauses =
        predicate->general ? variant_clauses(predicate) : g_ptr_array_ref(predicate->clauses);
    compiler_modes.coroutines = wakes_are_needed(clauses, predicate->owner);
    const Branch root = {
        .assembler = assembler_new(predicate->functor->arity),
        .predicate = predicate,
        .clauses = clauses,
        .knowledge = predicate->knowledge ? *predicate->knowledge : (Knowledge){.switches = 0},
        .opened_argument = NO_ARGUMENT,
    };
    compile_branch(&root);
    return assembler_finish(root.assembler, predicate);
}
