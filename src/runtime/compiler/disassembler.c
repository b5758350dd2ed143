#include "runtime/compiler/disassembler.h"

#include "runtime/builtins/write.h"
#include "runtime/compiler/compiler.h"
#include "runtime/numbers/arithmetic.h"
#include "syntax/writer.h"

static struct {
    GHashTable *assemblies; /* from a predicate to its latest */
    GHashTable *families;   /* from a functor to the compiled predicates with that origin */
    GHashTable *parts;      /* from a generated predicate to its number, given at first mention */
} kept;

typedef struct Disassembly {
    GString *out;
    const Assembly *assembly;
    unsigned *labels; /* for each word, the number of its label, or 0 */
} Disassembly;

void disassembler_start(void)
{
    kept.assemblies = g_hash_table_new(NULL, NULL);
    kept.families = g_hash_table_new(NULL, NULL);
    kept.parts = g_hash_table_new(NULL, NULL);
}

void disassembler_note(const RuntimePredicate *predicate, Assembly assembly)
{
    if (!kept.assemblies)
        return;
    assembly.opcodes = g_array_ref(assembly.opcodes);
    Assembly *copy = arena_copy(code_arena(), &assembly, sizeof assembly);
    if (!g_hash_table_insert(kept.assemblies, (gpointer)predicate, copy))
        return;
    if (!g_hash_table_contains(kept.families, predicate->origin))
        g_hash_table_insert(kept.families, (gpointer)predicate->origin, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(kept.families, predicate->origin), (gpointer)predicate);
}

/* Operands */

static void print_functor(GString *out, const Functor *functor)
{
    write_quoted_atom(out, functor->name);
    g_string_append_printf(out, "/%u", functor->arity);
}

static void print_arguments(GString *out, const char *role, ArgumentSet arguments)
{
    for (int i = -1; (i = g_bit_nth_lsf(arguments, i)) >= 0;)
        g_string_append_printf(out, " %s(%d)", role, i + 1);
}

/* `p/3`, its variant `p/3 fresh(2) result(3)`, or `p/3 part(1)`, which the compiler made for a
 * branch of a large index or for a published goal. */
static void print_predicate(GString *out, const RuntimePredicate *predicate)
{
    const RuntimePredicate *general = predicate->general ? predicate->general : predicate;
    const RuntimePredicate *named = program_predicate(general->origin);
    print_functor(out, general->origin);
    if (general != named && general != named->library) {
        if (!g_hash_table_contains(kept.parts, general))
            g_hash_table_insert(kept.parts, (gpointer)general,
                                GUINT_TO_POINTER(g_hash_table_size(kept.parts) + 1));
        g_string_append_printf(out, " part(%u)",
                               GPOINTER_TO_UINT(g_hash_table_lookup(kept.parts, general)));
    }
    print_arguments(out, "fresh", predicate->pattern.fresh);
    print_arguments(out, "result", predicate->pattern.result);
}

static void print_constant(GString *out, Cell constant)
{
    if (constant == TAG_LIST)
        print_functor(out, functor_list);
    else if (tag_of(constant) == TAG_HEADER)
        print_functor(out, header_functor(constant));
    else
        append_term(out, constant, STYLE_QUOTED);
}

static void print_types(GString *out, TypeSet types)
{
    static const struct {
        TypeSet types;
        const char *name;
    } names[] = {{TYPES_VARIABLE, "var"},
                 {TYPES_ATOM, "atom"},
                 {TYPES_INTEGER, "integer"},
                 {TYPES_FLOAT, "float"},
                 {TYPES_COMPOUND, "compound"}};
    const size_t start = out->len;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        if (types & names[i].types)
            g_string_append_printf(out, "%s%s", out->len > start ? "|" : "", names[i].name);
    }
}

static void print_site(GString *out, const Site *site)
{
    g_string_append_printf(out, "site frame %zu, live", site->frame_size);
    const size_t start = out->len;
    for (size_t slot = 0; slot < site->frame_size; slot++) {
        if (site_is_live(site, slot))
            g_string_append_printf(out, " s%zu", slot);
    }
    if (out->len == start)
        g_string_append(out, " none");
}

/* It also marks the place as one that needs a label. */
static void print_label(const Disassembly *text, const Code *target)
{
    unsigned *label = &text->labels[target - text->assembly->code];
    *label = MAX(*label, 1);
    g_string_append_printf(text->out, "L%u", *label);
}

static int compare_labels(const void *left, const void *right)
{
    const Code *one = ((const SwitchEntry *)left)->label;
    const Code *other = ((const SwitchEntry *)right)->label;
    return (one > other) - (one < other);
}

/* In the order of the code. The entries with no key all lead to the last branch. */
static void print_table(const Disassembly *text, const SwitchTable *table)
{
    g_autofree SwitchEntry *entries =
        g_memdup2(table->entries, (table->mask + 1) * sizeof *entries);
    qsort(entries, table->mask + 1, sizeof *entries, compare_labels);
    g_string_append_c(text->out, '{');
    const SwitchEntry *entry = entries;
    for (; entry->key != NO_CELL; entry++) {
        print_constant(text->out, entry->key);
        g_string_append(text->out, ": ");
        print_label(text, entry->label);
        g_string_append(text->out, ", ");
    }
    g_string_append(text->out, "_: ");
    print_label(text, entry->label);
    g_string_append_c(text->out, '}');
}

static void print_operand(const Disassembly *text, OperandKind kind, Code word)
{
    GString *out = text->out;
    switch (kind) {
    case OPERAND_USE:
    case OPERAND_DEFINITION:
        g_string_append_printf(out, "%ss%td", kind == OPERAND_USE ? "" : "->", word.slot);
        break;
    case OPERAND_COUNT:
    case OPERAND_FRAME_SIZE:
        g_string_append_printf(out, "%s%zu", kind == OPERAND_COUNT ? "" : "frame ", word.count);
        break;
    case OPERAND_CONSTANT:
        print_constant(out, word.cell);
        break;
    case OPERAND_TYPES:
        print_types(out, (TypeSet)word.count);
        break;
    case OPERAND_LABEL:
        print_label(text, word.label);
        break;
    case OPERAND_TABLE:
        print_table(text, word.table);
        break;
    case OPERAND_PREDICATE:
        print_predicate(out, word.predicate);
        break;
    case OPERAND_EVALUATOR:
        g_string_append(out, evaluator_name(word.evaluator));
        break;
    case OPERAND_SITE:
        print_site(out, word.site);
        break;
    case OPERAND_JOIN:
        print_predicate(out, word.fork->goal);
        g_string_append(out, ", if taken ");
        print_label(text, word.fork->resume[2].label);
        break;
    default: /* the others are not in compiled code */
        g_assert_not_reached();
    }
}

/* Instructions */

static void start_line(const Disassembly *text, const Code *code, char bracket)
{
    const unsigned label = text->labels[code - text->assembly->code];
    g_autofree char *name = label ? g_strdup_printf("L%u:", label) : g_strdup("");
    g_string_append_printf(text->out, "%-5s %c ", name, bracket);
}

/* Returns the word after it. */
static const Code *print_instruction(const Disassembly *text, Opcode opcode, const Code *code)
{
    g_string_append(text->out, opcode_name(opcode));
    size_t count = 0;
    for (OperandKind kind; (kind = operand_kind(opcode, code, count)); count++) {
        g_string_append(text->out, count ? ", " : " ");
        print_operand(text, kind, code[1 + count]);
    }
    g_string_append_c(text->out, '\n');
    return code + 1 + count;
}

static void print_words(const Disassembly *text)
{
    const Assembly *assembly = text->assembly;
    const Opcode *opcode = (const Opcode *)assembly->opcodes->data;
    const Opcode *end = opcode + assembly->opcodes->len;
    size_t fused = 0; /* the instructions that are left of the current superinstruction */
    for (const Code *code = assembly->code; code < assembly->code + assembly->length;) {
        const size_t left = (size_t)(end - opcode);
        const bool is_plain = code->handler == handler_for(opcode, 1);
        if (!is_plain && code->handler != handler_for(opcode, left)) {
            start_line(text, code, ' ');
            print_site(text->out, (code++)->site);
            g_string_append_c(text->out, '\n');
        } else if (fused) {
            start_line(text, code, --fused ? '|' : '\\');
            code = print_instruction(text, *opcode++, code);
        } else {
            fused = is_plain ? 0 : handler_reach(opcode, left) - 1;
            start_line(text, code, fused ? '/' : ' ');
            code = print_instruction(text, *opcode++, code);
        }
    }
}

/* A first printing, which is thrown away, finds the places that need labels. */
static void print_code(GString *out, const RuntimePredicate *predicate)
{
    const Assembly *assembly = g_hash_table_lookup(kept.assemblies, predicate);
    g_autofree unsigned *labels = g_new0(unsigned, assembly->length);
    const Disassembly text = {out, assembly, labels};
    g_string_append(out, out->len ? "\n" : "");
    print_predicate(out, predicate);
    g_string_append(out, ":\n");
    const size_t start = out->len;
    print_words(&text);
    g_string_truncate(out, start);
    for (unsigned i = 0, count = 0; i < assembly->length; i++)
        labels[i] = labels[i] ? ++count : 0;
    print_words(&text);
}

/* Returns false if it has no compiled code. */
static bool print_family(GString *out, const RuntimePredicate *general)
{
    if (!general->clauses)
        return false;
    compile_predicate(general);
    print_code(out, general);
    const GPtrArray *family = g_hash_table_lookup(kept.families, general->functor);
    for (guint i = 0; i < family->len; i++) {
        const RuntimePredicate *member = family->pdata[i];
        if (member != general && member->owner == general->owner)
            print_code(out, member);
    }
    return true;
}

bool disassemble(GString *out, const Functor *only)
{
    predicates_lock();
    const bool is_found = !only || print_family(out, called_predicate(only, OWNER_PROGRAM));
    g_autoptr(GPtrArray) all = program_predicates();
    for (guint i = 0; !only && i < all->len; i++)
        print_family(out, all->pdata[i]);
    predicates_unlock();
    return is_found;
}
