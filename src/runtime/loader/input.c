#include "runtime/loader/input.h"

#include "runtime/builtins/flags.h"
#include "syntax/dcg.h"
#include "syntax/declarations.h"

typedef enum BranchState {
    BRANCH_TAKEN,
    BRANCH_SOUGHT, /* skipping, and no condition has held yet */
    BRANCH_PASSED, /* skipping to the endif */
} BranchState;

typedef struct OpenConditional {
    BranchState state;
    bool has_else;
    Span span;
} OpenConditional;

struct Input {
    const Source *source;
    Arena *arena;
    Diagnostics *diagnostics;
    Diagnostics *read_errors; /* kept apart until it is known that they count */
    Syntax syntax;
    Reader *reader;
    uint32_t offset;      /* the end of the last sentence */
    GArray *conditionals; /* of OpenConditional, the innermost last */
    GQueue translated;    /* of Sentence, not yet delivered */
};

Input *input_new(const Source *source, Arena *arena, Diagnostics *diagnostics)
{
    Input *input = g_new(Input, 1);
    *input = (Input){
        .source = source,
        .arena = arena,
        .diagnostics = diagnostics,
        .read_errors = diagnostics_new(),
        .syntax = *current_syntax(),
        .conditionals = g_array_new(FALSE, FALSE, sizeof(OpenConditional)),
    };
    input->reader = reader_new(source, &input->syntax, input->read_errors);
    return input;
}

void input_free(Input *input)
{
    reader_free(input->reader);
    diagnostics_free(input->read_errors);
    g_array_unref(input->conditionals);
    g_queue_clear(&input->translated);
    g_free(input);
}

Term *goal_of_directive(const Term *sentence)
{
    const bool is_directive =
        term_is(sentence, FUNCTOR(":-", 1)) || term_is(sentence, FUNCTOR("?-", 1));
    return is_directive ? sentence->args[0] : NULL;
}

/* OpenConditional compilation */

static OpenConditional *innermost(const Input *input)
{
    const GArray *stack = input->conditionals;
    return stack->len > 0 ? &g_array_index(stack, OpenConditional, stack->len - 1) : NULL;
}

static bool is_skipping(const Input *input)
{
    return innermost(input) && innermost(input)->state != BRANCH_TAKEN;
}

void input_take_branch(Input *input)
{
    if (innermost(input) && innermost(input)->state == BRANCH_SOUGHT)
        innermost(input)->state = BRANCH_TAKEN;
}

/* Obeys elif, else or endif. Returns whether there is now a condition to test. */
static bool end_branch(Input *input, Term *goal)
{
    OpenConditional *conditional = innermost(input);
    const Atom *word = term_functor(goal)->name;
    if (!conditional || (conditional->has_else && word != ATOM("endif"))) {
        diagnostics_add(input->diagnostics, SEVERITY_ERROR, input->source, goal->span, "this %s %s",
                        word->text, conditional ? "comes after the else" : "has no if");
    } else if (word == ATOM("endif")) {
        g_array_set_size(input->conditionals, input->conditionals->len - 1);
    } else {
        conditional->has_else = word == ATOM("else");
        if (conditional->state != BRANCH_SOUGHT) {
            conditional->state = BRANCH_PASSED;
        } else if (conditional->has_else) {
            conditional->state = BRANCH_TAKEN;
        } else {
            goal->functor = FUNCTOR("if", 1);
            return true;
        }
    }
    return false;
}

/* Follows the conditionals, and returns whether the sentence is to be delivered. */
static bool is_included(Input *input, const Sentence *sentence)
{
    const bool was_skipping = is_skipping(input);
    Term *goal = goal_of_directive(sentence->term);
    const Functor *functor = goal ? term_functor(goal) : NULL;
    if (functor == FUNCTOR("elif", 1) || functor == FUNCTOR("else", 0) ||
        functor == FUNCTOR("endif", 0))
        return end_branch(input, goal);
    if (functor == FUNCTOR("if", 1)) {
        const OpenConditional opened = {.state = was_skipping ? BRANCH_PASSED : BRANCH_SOUGHT,
                                        .span = goal->span};
        g_array_append_val(input->conditionals, opened);
    }
    return !was_skipping;
}

/* Reading */

static ReadStatus read_sentence(Input *input, Sentence *sentence)
{
    input->syntax = *current_syntax();
    input->syntax.swi_fallback = true;
    g_autoptr(Operators) for_declaration = NULL;
    if (declaration_is_next(input->source, input->offset))
        input->syntax.operators = for_declaration = declaration_operators(input->syntax.operators);
    const ReadStatus status = reader_next(input->reader, input->arena, sentence);
    if (status == READ_END)
        return status;
    input->offset = sentence->span.end;
    return status == READ_TERM && term_is_atom(sentence->term, ATOM("end_of_file")) ? READ_END
                                                                                    : status;
}

static void report_read_error(Input *input)
{
    const GArray *errors = input->read_errors->items;
    const Diagnostic *error = &g_array_index(errors, Diagnostic, errors->len - 1);
    diagnostics_add(input->diagnostics, SEVERITY_ERROR, input->source, error->span, "%s",
                    error->message);
}

static bool refuse_swi_only(Input *input, const Sentence *sentence)
{
    const char *feature = term_is(sentence->term, FUNCTOR("==>", 2))  ? "==> rules"
                          : sentence->opaque                          ? "dicts or quasi-quotations"
                          : term_is(sentence->term, FUNCTOR("=>", 2)) ? "=> rules"
                                                                      : "rationals, f() or '[]'";
    diagnostics_add(input->diagnostics, SEVERITY_ERROR, input->source, sentence->span,
                    "andrun does not support %s; use annotate --target=swi and SWI-Prolog",
                    feature);
    return false;
}

/* Queues the plain sentences that stand for one that was read. Each notation has its case here. */
static bool translate(Input *input, Sentence *sentence)
{
    if (sentence->swi_only)
        return refuse_swi_only(input, sentence);
    if (term_is(sentence->term, FUNCTOR("-->", 2)) &&
        !dcg_translate(input->arena, sentence, input->source, input->diagnostics))
        return false;
    g_queue_push_tail(&input->translated, arena_copy(input->arena, sentence, sizeof *sentence));
    return true;
}

ReadStatus input_next(Input *input, Sentence *sentence)
{
    while (g_queue_is_empty(&input->translated)) {
        const ReadStatus status = read_sentence(input, sentence);
        if (status == READ_END) {
            if (innermost(input))
                diagnostics_add(input->diagnostics, SEVERITY_ERROR, input->source,
                                innermost(input)->span, "this if has no endif");
            return READ_END;
        }
        if (status == READ_ERROR && !is_skipping(input)) {
            report_read_error(input);
            return READ_ERROR;
        }
        if (status == READ_TERM && is_included(input, sentence) && !translate(input, sentence))
            return READ_ERROR;
    }
    *sentence = *(Sentence *)g_queue_pop_head(&input->translated);
    return READ_TERM;
}
