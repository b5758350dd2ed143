/* Reads files and writes each term back, one a line, for the cases in this folder.
 *
 * It obeys op/3 and the double_quotes flag, and exits with status 2 after any error. */
#include "syntax/dcg.h"
#include "syntax/writer.h"

static gboolean swi, ciao, dcg, canonical, unquoted, spacing, spans;
static int max_depth;

static const GOptionEntry entries[] = {
    {"swi", 0, 0, G_OPTION_ARG_NONE, &swi, "Read SWI-Prolog's dialect", NULL},
    {"ciao", 0, 0, G_OPTION_ARG_NONE, &ciao, "Read &!, &!> and <&!", NULL},
    {"dcg", 0, 0, G_OPTION_ARG_NONE, &dcg, "Translate grammar rules", NULL},
    {"canonical", 0, 0, G_OPTION_ARG_NONE, &canonical, "Write as write_canonical/1", NULL},
    {"unquoted", 0, 0, G_OPTION_ARG_NONE, &unquoted, "Write as write/1", NULL},
    {"spacing", 0, 0, G_OPTION_ARG_NONE, &spacing, "Write as people do", NULL},
    {"spans", 0, 0, G_OPTION_ARG_NONE, &spans, "Show the text of each subterm", NULL},
    {"max-depth", 0, 0, G_OPTION_ARG_INT, &max_depth, "Abbreviate", "N"},
    {0},
};

static void define_operator(Syntax *syntax, Term *const *args)
{
    Operator op = {.priority = (int)args[0]->integer};
    if (args[0]->kind == TERM_INTEGER && args[1]->kind == TERM_ATOM && args[2]->kind == TERM_ATOM &&
        operator_type_parse(args[1]->atom->text, &op.type))
        operators_define(syntax->operators, args[2]->atom, op);
}

static void obey(Syntax *syntax, const Term *goal)
{
    if (term_is(goal, FUNCTOR("op", 3)))
        define_operator(syntax, goal->args);
    if (term_is(goal, FUNCTOR("set_prolog_flag", 2)) &&
        term_is_atom(goal->args[0], ATOM("double_quotes")))
        syntax->double_quotes = term_is_atom(goal->args[1], ATOM("chars"))  ? QUOTES_CHARS
                                : term_is_atom(goal->args[1], ATOM("atom")) ? QUOTES_ATOM
                                                                            : QUOTES_CODES;
}

static void print_term(const Term *term, const Syntax *syntax)
{
    WriteOptions options = {.operators = syntax->operators,
                            .priority = OPERATOR_MAX_PRIORITY,
                            .quoted = !unquoted,
                            .ignore_ops = canonical,
                            .numbervars = !canonical,
                            .spacing = spacing,
                            .max_depth = max_depth};
    g_autoptr(GString) text = g_string_new(NULL);
    write_term(text, term, &options);
    fwrite(text->str, 1, text->len, stdout);
}

static void print_span(const Source *source, Span span)
{
    printf("  <<%.*s>>\n", (int)(span.end - span.start), source->text + span.start);
}

static void print_spans(const Term *term, const Source *source, const Syntax *syntax, int indent)
{
    if (term->span.end > term->span.start) {
        printf("%*s", indent, "");
        print_term(term, syntax);
        print_span(source, term->span);
    }
    for (unsigned i = 0; i < term_arity(term); i++)
        print_spans(term->args[i], source, syntax, indent + 2);
}

static void print_sentence(const Sentence *sentence, const Source *source, const Syntax *syntax)
{
    if (!spans) {
        print_term(sentence->term, syntax);
        puts(sentence->opaque ? "  % opaque" : "");
        return;
    }
    print_spans(sentence->term, source, syntax, 0);
    for (unsigned i = 0; i < sentence->comment_count; i++) {
        printf("comment");
        print_span(source, sentence->comments[i]);
    }
}

static void reprint(const Source *source, Syntax *syntax, Diagnostics *diagnostics)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Reader) reader = reader_new(source, syntax, diagnostics);
    Sentence sentence;
    while (reader_next(reader, arena, &sentence) != READ_END) {
        const Term *term = sentence.term;
        if (!term || (dcg && term_is(term, FUNCTOR("-->", 2)) &&
                      !dcg_translate(arena, &sentence, source, diagnostics)))
            continue;
        print_sentence(&sentence, source, syntax);
        if (term_is(term, FUNCTOR(":-", 1)))
            obey(syntax, term->args[0]);
    }
    diagnostics_flush(diagnostics, stderr);
}

static bool reprint_file(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_load(path, &error);
    if (!source) {
        fprintf(stderr, "%s\n", error->message);
        return false;
    }
    g_autoptr(Operators) operators = operators_new();
    Syntax syntax = {.operators = operators, .ciao_tokens = ciao};
    if (swi) {
        syntax.dialect = DIALECT_SWI;
        syntax.double_quotes = QUOTES_STRING;
        operators_add_swi(operators);
    }
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    reprint(source, &syntax, diagnostics);
    return diagnostics->error_count == 0;
}

int main(int argc, char **argv)
{
    g_autoptr(GOptionContext) context = g_option_context_new("FILE...");
    g_option_context_add_main_entries(context, entries, NULL);
    bool ok = g_option_context_parse(context, &argc, &argv, NULL);
    for (int i = 1; i < argc; i++)
        ok &= reprint_file(argv[i]);
    return ok ? 0 : 2;
}
