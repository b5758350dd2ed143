/* What the cases in testsuite/syntax/ cannot show: properties, threads and the smaller entries. */
#include "syntax/reader.h"
#include "syntax/writer.h"

#include <math.h>

enum {
    SEED = 2024,
    RANDOM_TERMS = 20000,
    THREADS = 4,
    NAMES = 50000,
};

static const char *const names[] = {
    "a",  "B",  "",   "[]", "{}", "-",   "+",    "*",       "^",  "**", "\\+",  ",",   "|",
    ";",  "!",  ":-", "=",  ":",  "mod", "is",   "dynamic", "&",  "<&", "&>",   "xfy", "yfx",
    "fy", "fx", "xf", "yf", "é",  "→",   "it's", "a\nb",    "/*", ".",  "$VAR", "0",
};

static const Atom *random_name(GRand *random)
{
    return atom_intern(names[g_rand_int_range(random, 0, G_N_ELEMENTS(names))]);
}

static double random_float(GRand *random)
{
    return ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -1080, 1024));
}

static Term *random_term(GRand *random, Arena *arena, int depth)
{
    switch (g_rand_int_range(random, 0, depth > 0 ? 14 : 5)) {
    case 0:
        return term_new_integer(arena, g_rand_int_range(random, -2, 3));
    case 1:
        return term_new_float(arena, random_float(random));
    case 2:
        return term_new_variable(arena, "X", 0);
    case 3:
    case 4:
        return term_new_atom(arena, random_name(random));
    default:
        break;
    }
    unsigned arity = (unsigned[]){1, 1, 2, 2, 2, 3}[g_rand_int_range(random, 0, 6)];
    Term *term = term_new_compound(arena, functor_intern(random_name(random), arity), NULL);
    for (unsigned i = 0; i < arity; i++)
        term->args[i] = random_term(random, arena, depth - 1);
    return term;
}

static Term *assert_reads_back(Arena *arena, const Term *term, const Syntax *syntax,
                               const WriteOptions *options)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write_term(text, term, options);
    g_string_append(text, " .");
    g_autoptr(Source) source = source_from_text("written", text->str, text->len);
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Reader) reader = reader_new(source, syntax, diagnostics);
    Sentence sentence;
    if (reader_next(reader, arena, &sentence) != READ_TERM || !term_equal(term, sentence.term))
        g_error("does not read back: %s", text->str);
    return sentence.term;
}

static void test_read_write_read(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(Operators) operators = operators_new();
    for (OperatorType type = OPERATOR_XFX; type <= OPERATOR_YF; type++)
        operators_define(operators, atom_intern(operator_type_name(type)), (Operator){200, type});
    Syntax syntax = {.operators = operators};
    for (int i = 0; i < RANDOM_TERMS; i++) {
        g_autoptr(Arena) arena = arena_new();
        WriteOptions options = {.operators = operators, .priority = 1200, .quoted = true};
        Term *read = assert_reads_back(arena, random_term(random, arena, 4), &syntax, &options);
        options.spacing = true;
        options.ignore_ops = i % 4 == 0;
        assert_reads_back(arena, read, &syntax, &options);
    }
}

static void *intern_names(void *unused G_GNUC_UNUSED)
{
    const Functor **found = g_new(const Functor *, NAMES);
    for (int i = 0; i < NAMES; i++) {
        g_autofree char *name = g_strdup_printf("name%d", i);
        found[i] = functor_intern(atom_intern(name), i % 3);
        g_assert_cmpstr(found[i]->name->text, ==, name);
    }
    return found;
}

static void test_threads_agree_on_names(void)
{
    GThread *threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        threads[i] = g_thread_new("intern", intern_names, NULL);
    g_autofree const Functor **own = intern_names(NULL);
    for (int i = 0; i < THREADS; i++) {
        g_autofree const Functor **other = g_thread_join(threads[i]);
        g_assert_cmpmem(own, NAMES * sizeof *own, other, NAMES * sizeof *other);
    }
}

static void test_constant_names(void)
{
    g_assert_true(atom_intern("[]") == &atom_nil);
    g_assert_true(FUNCTOR(".", 2) == functor_list);
    g_assert_true(atom_intern_length("a\0b", 3) != atom_intern("a"));
    g_assert_cmpuint(ATOM("été")->characters, ==, 3);
}

static void assert_encodes_back(const char *bytes, size_t size, const char *text)
{
    g_autoptr(Source) source = source_from_bytes("saved", bytes, size, NULL);
    g_assert_cmpstr(source->text, ==, text);
    g_autoptr(GBytes) again = source_encode(source, source->text, source->length, NULL);
    g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), bytes, size);
}

#define BYTES(literal) (literal), sizeof(literal) - 1

static void test_encodings_give_back_their_bytes(void)
{
    assert_encodes_back(BYTES("é.\r\n"), "é.\r\n");
    assert_encodes_back(BYTES("\xEF\xBB\xBFé."), "é.");
    assert_encodes_back(BYTES("\xFF\xFE\xE9\0.\0"), "é.");
    assert_encodes_back(BYTES("\xFE\xFF\xD8\x3D\xDE\x00"), "😀");
    assert_encodes_back(BYTES("\0\xE9\0."), "é.");
    assert_encodes_back(BYTES("\xE9\x80"), "é€");
    assert_encodes_back(BYTES("\xE9\x81"), "é\xC2\x81");

    g_autoptr(GError) error = NULL;
    g_autoptr(Source) source = source_from_bytes("saved", BYTES("\xE9"), NULL);
    g_assert_null(source_encode(source, BYTES("日"), &error));
    g_assert_error(error, SOURCE_ERROR, SOURCE_ERROR_ENCODING);
}

static size_t clause_length(const char *text)
{
    size_t length;
    return reader_find_full_stop(text, strlen(text), &length) ? length : 0;
}

static void test_find_full_stop(void)
{
    g_assert_cmpuint(clause_length("a. b."), ==, 2);
    g_assert_cmpuint(clause_length("f('. ', 0'., 1.5, =..). b"), ==, 23);
    g_assert_cmpuint(clause_length("a b ) .\n"), ==, 7);
    g_assert_cmpuint(clause_length("a % b.\n"), ==, 0);
    g_assert_cmpuint(clause_length("a /* b.\n"), ==, 0);
    g_assert_cmpuint(clause_length("'a. \\\n"), ==, 0);
    g_assert_cmpuint(clause_length(""), ==, 0);
}

static void assert_number(const char *text, const char *expected)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GString) written = g_string_new(NULL);
    const Term *number = reader_parse_number(arena, text, strlen(text));
    if (number)
        write_term(written, number, &(WriteOptions){0});
    g_assert_cmpstr(number ? written->str : NULL, ==, expected);
}

static void test_parse_number(void)
{
    assert_number(" /* a */ 12", "12");
    assert_number("-0x1f", "-31");
    assert_number("+1.5", "1.5");
    assert_number("0'a", "97");
    assert_number("-99999999999999999999", "-99999999999999999999");
    const char *const malformed[] = {"", "-", "- 1", "--1", "1 ", "1.", "1a", "a", "0'", "'-'1"};
    for (size_t i = 0; i < G_N_ELEMENTS(malformed); i++)
        assert_number(malformed[i], NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/syntax/threads-agree-on-names", test_threads_agree_on_names);
    g_test_add_func("/syntax/constant-names", test_constant_names);
    g_test_add_func("/syntax/read-write-read", test_read_write_read);
    g_test_add_func("/syntax/encodings", test_encodings_give_back_their_bytes);
    g_test_add_func("/syntax/find-full-stop", test_find_full_stop);
    g_test_add_func("/syntax/parse-number", test_parse_number);
    return g_test_run();
}
