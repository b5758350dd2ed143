/* The parser's stack of unfinished terms, and the making of a term when its frame is closed.
 * Here each term gets its span, and is held to the limit on depth. */
#include "syntax/parser.h"

static bool is_bracket(FrameKind kind)
{
    return kind >= FRAME_CLAUSE;
}

void open_frame(Reader *reader, Frame frame)
{
    frame.bracket = is_bracket(frame.kind) ? frame.kind : top_frame(reader)->bracket;
    frame.first_part = reader->parts.count;
    STACK_PUSH(reader->frames, frame);
}

void open_bracket(Reader *reader, FrameKind kind, const Atom *name, uint32_t start)
{
    if (reader->nesting++ > TERM_DEPTH_LIMIT)
        parse_error_too_deep(reader, reader->previous.span);
    open_frame(reader,
               (Frame){.kind = kind, .limit = OPERATOR_MAX_PRIORITY, .name = name, .start = start});
}

/* The term ends with the token last used. */
static void set_operand(Reader *reader, Operand operand, uint32_t start)
{
    operand.term->span = (Span){start, reader->previous.span.end};
    reader->operand = operand;
    if (operand.depth > TERM_DEPTH_LIMIT)
        parse_error_too_deep(reader, reader->previous.span);
}

void set_leaf(Reader *reader, Term *term, uint32_t start)
{
    reader->foreign |= term->kind == TERM_FOREIGN;
    set_operand(reader, (Operand){.term = term, .depth = term->kind == TERM_COMPOUND}, start);
}

void keep_operand(Reader *reader)
{
    STACK_PUSH(reader->parts, reader->operand);
    reader->operand.term = NULL;
}

static Operand *frame_parts(const Reader *reader, unsigned *count)
{
    unsigned first = top_frame(reader)->first_part;
    *count = reader->parts.count - first;
    return &reader->parts.items[first];
}

void close_frame(Reader *reader, Operand result)
{
    Frame frame = *top_frame(reader);
    reader->parts.count = frame.first_part;
    reader->frames.count--;
    reader->nesting -= is_bracket(frame.kind);
    result.priority = frame.priority;
    set_operand(reader, result, frame.start);
}

static const Functor *functor_named(Reader *reader, const Atom *name, unsigned arity)
{
    if (arity == 2 && reads_swi(reader)) {
        if (name == ATOM("[|]"))
            return functor_list;
        if (name == functor_list->name) {
            reader->opaque = true;
            return FUNCTOR("$dot", 2);
        }
    }
    return functor_intern(name, arity);
}

static Operand compound(Reader *reader, const Functor *functor, const Operand *args)
{
    Operand result = {.term = term_new_compound(reader->arena, functor, NULL)};
    for (unsigned i = 0; i < functor->arity; i++) {
        result.term->args[i] = args[i].term;
        result.depth = MAX(result.depth, args[i].depth + (i + 1 < functor->arity));
    }
    return result;
}

static Operand pair(Reader *reader, const Functor *functor, Operand left, Operand right)
{
    return compound(reader, functor, (Operand[]){left, right});
}

Operand nil_operand(Reader *reader)
{
    return (Operand){.term = term_new_atom(reader->arena, &atom_nil)};
}

void close_compound(Reader *reader)
{
    keep_operand(reader);
    unsigned arity;
    const Operand *args = frame_parts(reader, &arity);
    const Functor *functor = functor_named(reader, top_frame(reader)->name, arity);
    close_frame(reader, compound(reader, functor, args));
}

void close_list(Reader *reader, Operand tail)
{
    unsigned count;
    const Operand *elements = frame_parts(reader, &count);
    while (count > 0)
        tail = pair(reader, functor_list, elements[--count], tail);
    close_frame(reader, tail);
}

void close_dict(Reader *reader)
{
    unsigned count;
    const Operand *parts = frame_parts(reader, &count);
    Operand pairs = nil_operand(reader);
    for (; count > 1; count -= 2) {
        Operand entry = compound(reader, FUNCTOR("-", 2), &parts[count - 2]);
        pairs = pair(reader, functor_list, entry, pairs);
    }
    reader->opaque = true;
    close_frame(reader, pair(reader, FUNCTOR("$dict", 2), parts[0], pairs));
}

void close_block(Reader *reader)
{
    unsigned count;
    Operand left = *frame_parts(reader, &count);
    left.depth++;
    const Functor *functor = functor_intern(top_frame(reader)->name, 2);
    close_frame(reader, pair(reader, functor, reader->operand, left));
}

void apply_postfix(Reader *reader, const Atom *name, int priority)
{
    Operand result = compound(reader, functor_intern(name, 1), &reader->operand);
    result.priority = priority;
    result.depth++; /* a chain of these is nested to the left */
    set_operand(reader, result, reader->operand.term->span.start);
}
