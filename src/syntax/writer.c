/* Writes a term as a stream of tokens, with a stack of what is still to be written.
 *
 * Two questions are kept apart. Parentheses depend on priorities, and are decided for each term.
 * Spaces depend on neighbouring characters, and are decided for each token: one is put in only
 * where two tokens would otherwise read as one, or as something else. */
#include "syntax/writer.h"

#include "syntax/characters.h"
#include "syntax/stack.h"

enum {
    LOOSE_PRIORITY = 700, /* from here up, people put spaces around an operator */
    SUM_PRIORITY = 500,
    LETTERS = 26,
};

/* Where a term stands. */
typedef struct Place {
    int limit;   /* the highest priority that needs no parentheses */
    int left_of; /* the priority of the operator that follows it, if any */
    bool is_operand;
    unsigned depth;
} Place;

typedef enum WriteTaskKind {
    TASK_TERM,
    TASK_OPERATOR, /* an infix operator and its right operand, or a postfix operator */
    TASK_ARGUMENTS,
    TASK_LIST_TAIL,
    TASK_CLOSE,
} WriteTaskKind;

typedef struct WriteTask {
    WriteTaskKind kind;
    Place place;
    TermHandle term;
    const Functor *functor;
    union {
        Operator op;
        unsigned next_argument;
        char bracket;
    };
} WriteTask;

typedef struct Writer {
    GString *out;
    const TermView *view;
    const WriteOptions *options;
    STACK_OF(WriteTask) tasks;
    size_t start;       /* of this term in `out` */
    const Atom *prefix; /* the last token, if it was a prefix operator */
} Writer;

/* Tokens. */

static bool would_fuse(gunichar last, gunichar first)
{
    CharacterClass before = character_class(last), after = character_class(first);
    if (class_is_alphanumeric(before))
        return class_is_alphanumeric(after) || (first == '\'' && before == CHARACTER_INNER);
    if (before == CHARACTER_SYMBOL)
        return after == CHARACTER_SYMBOL;
    return last == first && (first == '\'' || first == '"');
}

/* `-(a+b)*c`, `-1` and, in SWI-Prolog, `-{a}` do not start with the prefix operator. */
static bool would_change_prefix(const Atom *prefix, gunichar first)
{
    return first == '(' || first == '{' || (prefix == ATOM("-") && first >= '0' && first <= '9');
}

/* Parts the token just appended, from `start`, from the one before. Returns whether it had to. */
static bool separate(Writer *writer, size_t start)
{
    GString *out = writer->out;
    const Atom *prefix = g_steal_pointer(&writer->prefix);
    if (start == writer->start || start == out->len)
        return false;
    const char *token = out->str + start, *before = token - 1, *end = out->str + out->len;
    while (before > out->str + writer->start && !byte_starts_character(*before))
        before--;
    gunichar last = character_next(&before, end), first = character_next(&token, end);
    if (!would_fuse(last, first) && !(prefix && would_change_prefix(prefix, first)))
        return false;
    g_string_insert_c(out, start, ' ');
    return true;
}

static void put_char(Writer *writer, char character)
{
    g_string_append_c(writer->out, character);
    if (writer->prefix)
        separate(writer, writer->out->len - 1);
}

static void put_text(Writer *writer, const char *text)
{
    size_t start = writer->out->len;
    g_string_append(writer->out, text);
    separate(writer, start);
}

static bool put_atom(Writer *writer, const Atom *atom)
{
    size_t start = writer->out->len;
    if (writer->options->quoted)
        write_quoted_atom(writer->out, atom);
    else
        g_string_append_len(writer->out, atom->text, atom->length);
    return separate(writer, start);
}

static void put_comma(Writer *writer)
{
    put_char(writer, ',');
    if (writer->options->spacing)
        put_char(writer, ' ');
}

static void append_integer(GString *out, int64_t value)
{
    char text[sizeof "-9223372036854775808"], *end = text + sizeof text, *at = end;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do
        *--at = (char)('0' + rest % 10);
    while (rest /= 10);
    if (value < 0)
        *--at = '-';
    g_string_append_len(out, at, end - at);
}

/* Any term but an atom or a compound. */
static void put_leaf(Writer *writer, TermShape shape)
{
    GString *out = writer->out;
    size_t start = out->len;
    if (shape.kind == TERM_INTEGER)
        append_integer(out, shape.integer);
    else if (shape.kind == TERM_FLOAT)
        write_float(out, shape.real);
    else if (shape.kind == TERM_VARIABLE || shape.kind == TERM_BIG_INTEGER)
        g_string_append(out, shape.text);
    else if (shape.kind == TERM_STRING && writer->options->quoted)
        write_quoted_text(out, shape.atom, '"');
    else
        g_string_append_len(out, shape.atom->text, shape.atom->length);
    separate(writer, start);
}

/* Tasks. */

static TermShape shape_of(const Writer *writer, TermHandle term)
{
    return writer->view->shape(term, writer->view->context);
}

static TermHandle argument_of(const Writer *writer, TermHandle term, unsigned index)
{
    return writer->view->argument(term, index, writer->view->context);
}

static void push(Writer *writer, WriteTask task)
{
    STACK_PUSH(writer->tasks, task);
}

static void push_argument(Writer *writer, const WriteTask *parent, unsigned index, Place place)
{
    place.depth = parent->place.depth + 1;
    push(writer, (WriteTask){.place = place, .term = argument_of(writer, parent->term, index)});
}

static void push_continuation(Writer *writer, WriteTask task, WriteTaskKind kind)
{
    task.kind = kind;
    push(writer, task);
}

static void open_bracket(Writer *writer, char open, char close)
{
    put_char(writer, open);
    push(writer, (WriteTask){.kind = TASK_CLOSE, .bracket = close});
}

static const Place argument_place = {.limit = OPERATOR_ARGUMENT_PRIORITY};

/* Operators. */

static Operator find_operator(const Writer *writer, const Atom *name, OperatorClass class)
{
    const WriteOptions *options = writer->options;
    if (options->ignore_ops || !options->operators || name == &atom_nil || name == ATOM("{}"))
        return (Operator){0};
    return operators_find(options->operators, name, class);
}

static Operator operator_of(const Writer *writer, const Functor *functor)
{
    if (functor->arity == 2)
        return find_operator(writer, functor->name, OPERATOR_INFIX);
    if (functor->arity != 1)
        return (Operator){0};
    Operator prefix = find_operator(writer, functor->name, OPERATOR_PREFIX);
    return prefix.priority ? prefix : find_operator(writer, functor->name, OPERATOR_POSTFIX);
}

static bool needs_parentheses(Operator op, Place place)
{
    /* At equal priorities, the right operand of fy or xfy would swallow a following yfx or yf. */
    bool swallows = place.left_of && operator_type_class(op.type) != OPERATOR_POSTFIX &&
                    operator_right_limit(op) >= place.left_of;
    return op.priority > place.limit || swallows;
}

static void push_right_operand(Writer *writer, const WriteTask *task)
{
    push_argument(writer, task, task->functor->arity - 1,
                  (Place){.limit = operator_right_limit(task->op), .is_operand = true});
}

static bool is_loose(const Writer *writer, Operator op)
{
    const WriteOptions *options = writer->options;
    return options->spacing &&
           (op.priority >= LOOSE_PRIORITY || (options->spaced_sums && op.priority == SUM_PRIORITY));
}

static void start_operation(Writer *writer, const WriteTask *task)
{
    Operator op = task->op;
    if (needs_parentheses(op, task->place))
        open_bracket(writer, '(', ')');
    if (operator_type_class(op.type) != OPERATOR_PREFIX) {
        push_continuation(writer, *task, TASK_OPERATOR);
        push_argument(
            writer, task, 0,
            (Place){.limit = operator_left_limit(op), .left_of = op.priority, .is_operand = true});
        return;
    }
    put_atom(writer, task->functor->name);
    if (is_loose(writer, op))
        put_char(writer, ' ');
    else
        writer->prefix = task->functor->name;
    push_right_operand(writer, task);
}

/* An infix operator that has a space before it gets one after it too. */
static void write_operator(Writer *writer, const WriteTask *task)
{
    const Atom *name = task->functor->name;
    bool is_comma = name == ATOM(","), spaced = is_loose(writer, task->op);
    if (spaced && !is_comma)
        put_char(writer, ' ');
    if (is_comma || task->functor == FUNCTOR("|", 2))
        put_char(writer, *name->text);
    else
        spaced |= put_atom(writer, name);
    if (task->functor->arity == 1)
        return;
    if (spaced)
        put_char(writer, ' ');
    push_right_operand(writer, task);
}

/* Terms. */

static void write_atom(Writer *writer, const Atom *atom, Place place)
{
    bool embraced = place.is_operand && (find_operator(writer, atom, OPERATOR_INFIX).priority ||
                                         find_operator(writer, atom, OPERATOR_PREFIX).priority ||
                                         find_operator(writer, atom, OPERATOR_POSTFIX).priority);
    if (embraced)
        open_bracket(writer, '(', ')');
    put_atom(writer, atom);
}

static bool write_numbered_variable(Writer *writer, TermHandle term)
{
    TermShape number = shape_of(writer, argument_of(writer, term, 0));
    if (number.kind != TERM_INTEGER || number.integer < 0)
        return false;
    put_text(writer, (char[]){(char)('A' + number.integer % LETTERS), '\0'});
    if (number.integer >= LETTERS)
        append_integer(writer->out, number.integer / LETTERS);
    return true;
}

static void write_arguments(Writer *writer, WriteTask task)
{
    unsigned index = task.next_argument++;
    if (index > 0)
        put_comma(writer);
    if (task.next_argument < task.functor->arity)
        push_continuation(writer, task, TASK_ARGUMENTS);
    push_argument(writer, &task, index, argument_place);
}

static void write_list_cell(Writer *writer, const WriteTask *task)
{
    push_continuation(writer, *task, TASK_LIST_TAIL);
    push_argument(writer, task, 0, argument_place);
}

static void write_list_tail(Writer *writer, const WriteTask *cell)
{
    WriteTask next = {.place.depth = cell->place.depth + 1,
                      .term = argument_of(writer, cell->term, 1)};
    TermShape shape = shape_of(writer, next.term);
    unsigned max_depth = writer->options->max_depth;
    if (shape.kind == TERM_ATOM && shape.atom == &atom_nil)
        return;
    if (max_depth && next.place.depth + 1 >= max_depth) {
        put_text(writer, "|...");
    } else if (shape.kind == TERM_COMPOUND && shape.functor == functor_list) {
        if (writer->options->tight_lists)
            put_char(writer, ',');
        else
            put_comma(writer);
        write_list_cell(writer, &next);
    } else {
        put_char(writer, '|');
        push_argument(writer, cell, 1, argument_place);
    }
}

static void write_compound(Writer *writer, WriteTask task)
{
    const WriteOptions *options = writer->options;
    if (task.functor == functor_list) {
        open_bracket(writer, '[', ']');
        write_list_cell(writer, &task);
        return;
    }
    if (task.functor == FUNCTOR("$VAR", 1) && options->numbervars &&
        write_numbered_variable(writer, task.term))
        return;
    task.op = operator_of(writer, task.functor);
    if (task.op.priority) {
        start_operation(writer, &task);
    } else if (task.functor == FUNCTOR("{}", 1) && !options->ignore_ops) {
        open_bracket(writer, '{', '}');
        push_argument(writer, &task, 0, (Place){.limit = OPERATOR_MAX_PRIORITY});
    } else {
        put_atom(writer, task.functor->name);
        open_bracket(writer, '(', ')');
        task.next_argument = 0;
        write_arguments(writer, task);
    }
}

static void write_any(Writer *writer, WriteTask task)
{
    if (writer->options->max_depth && task.place.depth >= writer->options->max_depth) {
        put_text(writer, "...");
        return;
    }
    TermShape shape = shape_of(writer, task.term);
    if (shape.kind == TERM_COMPOUND) {
        task.functor = shape.functor;
        write_compound(writer, task);
    } else if (shape.kind == TERM_ATOM) {
        write_atom(writer, shape.atom, task.place);
    } else {
        put_leaf(writer, shape);
    }
}

static void run(Writer *writer, WriteTask task)
{
    switch (task.kind) {
    case TASK_TERM:
        write_any(writer, task);
        break;
    case TASK_OPERATOR:
        write_operator(writer, &task);
        break;
    case TASK_ARGUMENTS:
        write_arguments(writer, task);
        break;
    case TASK_LIST_TAIL:
        write_list_tail(writer, &task);
        break;
    case TASK_CLOSE:
        put_char(writer, task.bracket);
        break;
    }
}

void write_viewed_term(GString *out, TermHandle term, const TermView *view,
                       const WriteOptions *options)
{
    Writer writer = {.out = out, .view = view, .options = options, .start = out->len};
    Place place = {.limit = options->priority,
                   .is_operand = options->priority < OPERATOR_ARGUMENT_PRIORITY};
    write_any(&writer, (WriteTask){.place = place, .term = term});
    while (writer.tasks.count > 0)
        run(&writer, writer.tasks.items[--writer.tasks.count]);
    g_free(writer.tasks.items);
}

/* The view of a syntax tree. Its context is room for the name of a generated variable. */

typedef char GeneratedName[sizeof "_G4294967295"];

static const char *variable_name(const Term *term, char *generated)
{
    if (term->variable->name)
        return term->variable->name;
    if (term->span.end > term->span.start)
        return "_";
    g_snprintf(generated, sizeof(GeneratedName), "_G%u", term->variable->index);
    return generated;
}

static TermShape tree_shape(TermHandle handle, void *context)
{
    const Term *term = (const Term *)handle;
    switch (term->kind) {
    case TERM_VARIABLE:
        return (TermShape){term->kind, .text = variable_name(term, context)};
    case TERM_INTEGER:
        return (TermShape){term->kind, .integer = term->integer};
    case TERM_BIG_INTEGER:
        return (TermShape){term->kind, .text = term->digits};
    case TERM_FLOAT:
        return (TermShape){term->kind, .real = term->real};
    case TERM_COMPOUND:
        return (TermShape){term->kind, .functor = term->functor};
    default:
        return (TermShape){term->kind, .atom = term->atom};
    }
}

static TermHandle tree_argument(TermHandle compound, unsigned index, void *context G_GNUC_UNUSED)
{
    return (TermHandle)((const Term *)compound)->args[index];
}

void write_term(GString *out, const Term *term, const WriteOptions *options)
{
    GeneratedName name;
    write_viewed_term(out, (TermHandle)term, &(TermView){tree_shape, tree_argument, name}, options);
}
