/* A library predicate with a model is analysed from the model's clauses, like one of the program's.
 * One that takes a closure gets a copy for each closure, so that maplist(scale(K), Xs, Ys) runs
 *
 *     maplist(scale(C0), [X|Xs], [Y|Ys]) :- call(scale(C0), X, Y), maplist(scale(C0), Xs, Ys).
 *
 * in which every goal is known. */
#include "program/loader.h"

#include "syntax/writer.h"

enum {
    DEEPEST_CLOSURE = 4
};

/* The closure with a variable for each argument, unless that is a closure too. */
static void write_closure(GString *out, const Term *closure, unsigned depth)
{
    const Functor *functor = term_functor(closure);
    if (functor == FUNCTOR(":", 2) && closure->args[0]->kind == TERM_ATOM &&
        term_is_callable(closure->args[1]) && depth < DEEPEST_CLOSURE) {
        write_quoted_atom(g_string_append(out, "':'("), closure->args[0]->atom);
        write_closure(g_string_append_c(out, ','), closure->args[1], depth + 1);
        g_string_append_c(out, ')');
        return;
    }
    write_quoted_atom(out, functor->name);
    bool higher_order = false;
    for (unsigned extra = 1; extra <= DEEPEST_CLOSURE && !higher_order; extra++) {
        const Builtin *row = builtin_find(functor_intern(functor->name, functor->arity + extra));
        higher_order = row && row->signature[0] == 'G';
    }
    for (unsigned i = 0; i < functor->arity; i++) {
        g_string_append_c(out, i == 0 ? '(' : ',');
        if (i == 0 && higher_order && depth < DEEPEST_CLOSURE && term_is_callable(closure->args[0]))
            write_closure(out, closure->args[0], depth + 1);
        else
            g_string_append_printf(out, "C%u_%u", depth, i);
    }
    if (functor->arity > 0)
        g_string_append_c(out, ')');
}

static const Predicate *read_model(Loader *loader, const Functor *functor, const GString *text)
{
    Predicate *predicate = loader_new_predicate(loader, functor);
    predicate->library = true;
    predicate->frozen = "it is in the library";
    g_autoptr(Source) source = source_from_text("library", text->str, text->len);
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    g_autoptr(Operators) operators = operators_new();
    Syntax syntax = {.operators = operators};
    g_autoptr(Reader) reader = reader_new(source, &syntax, diagnostics);
    Sentence sentence;
    while (reader_next(reader, loader->program->arena, &sentence) == READ_TERM)
        loader_add_clause(loader, predicate, &sentence);
    predicate->opaque = diagnostics->error_count > 0;
    return predicate;
}

const Predicate *library_model(Loader *loader, const Builtin *builtin, const Term *call)
{
    g_autoptr(GString) text = g_string_new(builtin->model);
    if (builtin->signature[0] == 'G' && call->args[0]->kind == TERM_VARIABLE) {
        g_string_replace(text, "$G", "Closure", 0);
    } else if (builtin->signature[0] == 'G') {
        if (!term_is_callable(call->args[0]))
            return NULL;
        g_autoptr(GString) closure = g_string_new(NULL);
        write_closure(closure, call->args[0], 0);
        g_string_replace(text, "$G", closure->str, 0);
        /* What the closure calls depends on the module. */
        g_string_append_printf(text, "%% %p", (void *)loader->module);
    }
    const Predicate *model = g_hash_table_lookup(loader->models, text->str);
    if (!model) {
        model =
            read_model(loader, functor_intern(atom_intern(builtin->name), term_arity(call)), text);
        g_hash_table_insert(loader->models, g_strdup(text->str), (void *)model);
    }
    return model;
}
