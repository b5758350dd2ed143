/* Prints what the loader makes of a file: outline [--swi] FILE [LIBRARY_FOLDER]...
 *
 * Each predicate gets a line with its properties, and then one for the goals of each rule. A goal
 * is marked ? if it is unknown, and with the file of its predicate if that is another. */
#include "program/program.h"
#include "syntax/writer.h"

#include <stdlib.h>

static void print_functor(const Functor *functor)
{
    g_autoptr(GString) name = g_string_new(NULL);
    write_quoted_atom(name, functor->name);
    printf("%s/%u", name->str, functor->arity);
}

static void print_place(const Predicate *predicate)
{
    if (predicate->imported && predicate->clauses->len > 0)
        printf("@%s", predicate_clause(predicate, 0)->source->name);
}

static void print_goals(const Clause *clause)
{
    printf("   ");
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Goal *goal = clause->goals[i];
        const Functor *functor = goal->callee ? goal->callee->functor : term_functor(goal->call);
        printf(goal->kind == GOAL_UNKNOWN ? " ?" : " ");
        if (functor)
            print_functor(functor);
        if (goal->callee)
            print_place(goal->callee);
    }
    putchar('\n');
}

static void print_hints(const Predicate *predicate)
{
    static const char signs[] = {[MODE_ANY] = '?', [MODE_GROUND] = '+', [MODE_VAR] = '-'};
    for (unsigned i = 0; predicate->hints && i < predicate->hints->len; i++) {
        const Mode *modes = g_ptr_array_index(predicate->hints, i);
        printf(" hint ");
        for (unsigned j = 0; j < predicate->functor->arity; j++)
            putchar(signs[modes[j]]);
    }
}

static void print_predicate(const Predicate *predicate)
{
    print_functor(predicate->functor);
    print_place(predicate);
    printf("%s%s%s%s", predicate->exported ? " exported" : "", predicate->dynamic ? " dynamic" : "",
           predicate->conditional ? " conditional" : "", predicate->opaque ? " unknown" : "");
    print_hints(predicate);
    if (predicate->frozen && !predicate->library)
        printf(" (%s)", predicate->frozen);
    putchar('\n');
    for (unsigned i = 0; i < predicate->clauses->len; i++)
        if (predicate_clause(predicate, i)->goal_count > 0)
            print_goals(predicate_clause(predicate, i));
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    ProgramOptions options = {.swi = g_strcmp0(argv[1], "--swi") == 0};
    argv += 1 + options.swi;
    g_autoptr(Source) source = *argv ? source_load(*argv, NULL) : NULL;
    if (!source)
        return EXIT_FAILURE;
    options.library_folders = (const char *const *)argv + 1;
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Program) program = program_load_with(source, &options, diagnostics);
    diagnostics_flush(diagnostics, stderr);

    printf("%s%s%s\n",
           program->dialect == DIALECT_SWI ? "SWI-Prolog's dialect" : "standard dialect",
           program->coroutines ? ", coroutines" : "", program->mutates ? ", mutates" : "");
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->library || predicate->imported)
            print_predicate(predicate);
    }
    return diagnostics->error_count > 0 ? 2 : EXIT_SUCCESS;
}
