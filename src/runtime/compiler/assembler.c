#include "runtime/compiler/assembler.h"

#include "runtime/compiler/compiler.h"
#include "runtime/compiler/disassembler.h"
#include "runtime/compiler/optimisations.h"

typedef struct Export {
    Label label;
    const Code **place;
} Export;

struct Assembler {
    size_t arity;
    size_t frame_size;
    Site *entry_site;
    GArray *words;      /* of Code */
    GArray *opcodes;    /* of Opcode, in order */
    GArray *starts;     /* the index in `words` of each opcode */
    GArray *labels;     /* the index in `words` of each label */
    GArray *label_uses; /* the indexes of words that hold a label's number */
    GArray *exports;
    OperandKind due; /* the next operand of the last instruction; 0 if that is complete */
};

Arena *code_arena(void)
{
    static Arena *arena;
    if (!arena)
        arena = arena_new();
    return arena;
}

static Site *new_argument_site(const Assembler *assembler, SiteRole role)
{
    const Site site = {
        .role = role, .frame_size = assembler->arity, .live_count = assembler->arity};
    return arena_copy(code_arena(), &site, sizeof site);
}

Assembler *assembler_new(size_t arity)
{
    Assembler *assembler = g_new(Assembler, 1);
    *assembler = (Assembler){
        .arity = arity,
        .frame_size = arity,
        .words = g_array_new(false, false, sizeof(Code)),
        .opcodes = g_array_new(false, false, sizeof(Opcode)),
        .starts = g_array_new(false, false, sizeof(guint)),
        .labels = g_array_new(false, true, sizeof(guint)),
        .label_uses = g_array_new(false, false, sizeof(guint)),
        .exports = g_array_new(false, false, sizeof(Export)),
    };
    g_array_set_size(assembler->labels, FAILURE + 1);
    assembler->entry_site = new_argument_site(assembler, SITE_PLAIN);
    assembler_operand(assembler, OPERAND_SITE, (Code){.site = assembler->entry_site});
    return assembler;
}

size_t assembler_arity(const Assembler *assembler)
{
    return assembler->arity;
}

Label assembler_new_label(Assembler *assembler)
{
    g_array_set_size(assembler->labels, assembler->labels->len + 1);
    return assembler->labels->len - 1;
}

void assembler_place(Assembler *assembler, Label label)
{
    g_array_index(assembler->labels, guint, label) = assembler->words->len;
}

void assembler_place_alternative(Assembler *assembler, Label label, SiteRole role)
{
    assembler_operand(assembler, OPERAND_SITE, (Code){.site = new_argument_site(assembler, role)});
    assembler_place(assembler, label);
}

static void add_word(Assembler *assembler, Code word)
{
    g_array_append_val(assembler->words, word);
    const guint last = assembler->opcodes->len - 1;
    const guint start = g_array_index(assembler->starts, guint, last);
    assembler->due = operand_kind(g_array_index(assembler->opcodes, Opcode, last),
                                  &g_array_index(assembler->words, Code, start),
                                  assembler->words->len - start - 1);
}

void assembler_opcode(Assembler *assembler, Opcode opcode)
{
    g_assert(!assembler->due);
    g_array_append_val(assembler->opcodes, opcode);
    g_array_append_val(assembler->starts, assembler->words->len);
    add_word(assembler, (Code){0});
}

void assembler_operand(Assembler *assembler, OperandKind kind, Code word)
{
    g_assert(kind == (assembler->due ? assembler->due : OPERAND_SITE));
    if (assembler->due)
        add_word(assembler, word);
    else
        g_array_append_val(assembler->words, word);
}

void assembler_label(Assembler *assembler, Label label)
{
    g_array_append_val(assembler->label_uses, assembler->words->len);
    assembler_operand(assembler, OPERAND_LABEL, (Code){.count = label});
}

void assembler_export(Assembler *assembler, Label label, const Code **place)
{
    const Export export = {label, place};
    g_array_append_val(assembler->exports, export);
}

void assembler_need_frame(Assembler *assembler, size_t frame_size)
{
    assembler->frame_size = MAX(assembler->frame_size, frame_size);
}

/* Returns the index of the entry. A large frame has one of its own, which checks the stack. */
static size_t add_entry(Assembler *assembler)
{
    assembler->entry_site->frame_size = assembler->frame_size;
    if (assembler->frame_size <= FRAME_MARGIN)
        return 1;
    const Label start = assembler_new_label(assembler);
    g_array_index(assembler->labels, guint, start) = 1;
    assembler_operand(assembler, OPERAND_SITE, (Code){.site = assembler->entry_site});
    const size_t entry = assembler->words->len;
    assembler_opcode(assembler, OP_check_stack);
    assembler_operand(assembler, OPERAND_FRAME_SIZE, (Code){.count = assembler->frame_size});
    assembler_opcode(assembler, OP_jump);
    assembler_label(assembler, start);
    return entry;
}

static const void *choose_handler(const Opcode *opcodes, size_t count)
{
    const void *plain = handler_for(opcodes, 1);
    const void *fused = handler_for(opcodes, count);
    return fused != plain && optimisation_applies(OPTIMISE_SUPERINSTRUCTIONS) ? fused : plain;
}

static void link_code(const Assembler *assembler, Code *code)
{
    const guint *labels = (const guint *)assembler->labels->data;
    for (guint i = 0; i < assembler->opcodes->len; i++) {
        const Opcode *opcodes = &g_array_index(assembler->opcodes, Opcode, i);
        code[g_array_index(assembler->starts, guint, i)].handler =
            choose_handler(opcodes, assembler->opcodes->len - i);
    }
    for (guint i = 0; i < assembler->label_uses->len; i++) {
        Code *use = &code[g_array_index(assembler->label_uses, guint, i)];
        use->label = &code[labels[use->count]];
    }
    for (guint i = 0; i < assembler->exports->len; i++) {
        const Export *export = &g_array_index(assembler->exports, Export, i);
        *export->place = &code[labels[export->label]];
    }
}

static void assembler_free(Assembler *assembler)
{
    g_array_unref(assembler->words);
    g_array_unref(assembler->opcodes);
    g_array_unref(assembler->starts);
    g_array_unref(assembler->labels);
    g_array_unref(assembler->label_uses);
    g_array_unref(assembler->exports);
    g_free(assembler);
}

const Code *assembler_finish(Assembler *assembler, const RuntimePredicate *predicate)
{
    assembler_place(assembler, FAILURE);
    assembler_opcode(assembler, OP_fail);
    const size_t entry = add_entry(assembler);
    Code *code =
        arena_copy(code_arena(), assembler->words->data, assembler->words->len * sizeof(Code));
    link_code(assembler, code);
    disassembler_note(predicate, (Assembly){code, assembler->words->len, assembler->opcodes});
    assembler_free(assembler);
    return &code[entry];
}
