/* A libFuzzer harness for everything that handles a user's text: see ./run.
 *
 * The input is the bytes of a file, read in both dialects. Beyond not crashing, the file must
 * encode back to its bytes, spans must nest, and each term must read back as it is written. */
#include "syntax/dcg.h"
#include "syntax/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_spans(const Term *term, Span outer)
{
    for (;; term = term->args[term_arity(term) - 1]) {
        if (term->span.end > term->span.start) {
            g_assert_true(outer.start <= term->span.start && term->span.end <= outer.end);
            outer = term->span;
        }
        if (term->kind != TERM_COMPOUND)
            return;
        for (unsigned i = 0; i + 1 < term_arity(term); i++)
            check_spans(term->args[i], outer);
    }
}

/* By text, since a block operator, as in X[Y], changes the order and so the indexes of variables.
 */
static bool same_canonical_form(const Term *left, const Term *right)
{
    WriteOptions canonical = {.quoted = true, .ignore_ops = true};
    g_autoptr(GString) left_text = g_string_new(NULL), right_text = g_string_new(NULL);
    write_term(left_text, left, &canonical);
    write_term(right_text, right, &canonical);
    return g_string_equal(left_text, right_text);
}

static void check_reads_back(const Term *term, const Syntax *syntax, WriteOptions options)
{
    options.operators = syntax->operators;
    options.priority = OPERATOR_MAX_PRIORITY;
    options.quoted = true;
    g_autoptr(GString) text = g_string_new(" ");
    write_term(text, term, &options);
    g_string_append(text, " .");

    Syntax plain = *syntax;
    plain.ciao_tokens = false;
    g_autoptr(Source) source = source_from_text("written", text->str, text->len);
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(source, &plain, diagnostics);
    g_autoptr(Arena) arena = arena_new();
    Sentence again;
    if (reader_next(reader, arena, &again) != READ_TERM || !same_canonical_form(term, again.term))
        g_error("does not read back: %s", text->str);
}

static void check_sentence(Sentence *sentence, const Syntax *syntax)
{
    check_spans(sentence->term, sentence->span);
    check_reads_back(sentence->term, syntax, (WriteOptions){0});
    check_reads_back(sentence->term, syntax, (WriteOptions){.spacing = true});
    check_reads_back(sentence->term, syntax, (WriteOptions){.ignore_ops = true});
}

static void read_all(const Source *source, const Syntax *syntax)
{
    static FILE *nowhere;
    if (!nowhere)
        nowhere = fopen("/dev/null", "w");
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(source, syntax, diagnostics);
    g_autoptr(Arena) arena = arena_new();
    Sentence sentence;
    while (reader_next(reader, arena, &sentence) != READ_END) {
        g_assert_cmpuint(diagnostics->items->len, ==, sentence.term ? 0 : 1);
        if (sentence.term)
            check_sentence(&sentence, syntax);
        if (sentence.term && term_is(sentence.term, FUNCTOR("-->", 2)))
            dcg_translate(arena, &sentence, source, diagnostics);
        diagnostics_flush(diagnostics, nowhere);
    }
}

/* With an operator of every type at one priority, where the grammar is at its most delicate. */
static Operators *new_operators(void)
{
    Operators *operators = operators_new();
    for (OperatorType type = OPERATOR_XFX; type <= OPERATOR_YF; type++)
        operators_define(operators, atom_intern(operator_type_name(type)), (Operator){200, type});
    return operators;
}

static void read_in_both_dialects(const Source *source)
{
    static Syntax iso = {.ciao_tokens = true};
    static Syntax swi = {.dialect = DIALECT_SWI, .double_quotes = QUOTES_STRING};
    if (!iso.operators) {
        iso.operators = new_operators();
        swi.operators = new_operators();
        operators_add_swi(swi.operators);
        operators_define(swi.operators, &atom_nil, (Operator){100, OPERATOR_YF});
    }
    read_all(source, &iso);
    read_all(source, &swi);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *bytes = (const char *)data;
    g_autoptr(Arena) arena = arena_new();
    size_t length;
    reader_find_full_stop(bytes, size, &length);
    reader_parse_number(arena, bytes, size);

    g_autoptr(Source) source = source_from_bytes("input", bytes, size, NULL);
    if (!source)
        return 0;
    g_autoptr(GBytes) saved = source_encode(source, source->text, source->length, NULL);
    g_assert_cmpmem(g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), bytes, size);
    read_in_both_dialects(source);
    return 0;
}
