/* Reads a source into a program. loader.h tells the passes. */
#include "program/dcg.h"
#include "program/declarations.h"
#include "program/loader.h"

static void predicate_free(void *predicate)
{
    g_ptr_array_unref(((Predicate *)predicate)->clauses);
}

Predicate *loader_new_predicate(Loader *loader, const Functor *functor)
{
    Program *program = loader->program;
    Predicate *predicate = ARENA_NEW(program->arena, Predicate);
    predicate->functor = functor;
    predicate->id = program->predicates->len;
    predicate->clauses = g_ptr_array_new();
    g_ptr_array_add(program->predicates, predicate);
    return predicate;
}

Predicate *loader_predicate(Loader *loader, const Functor *functor)
{
    GHashTable *by_functor = loader->program->details->by_functor;
    Predicate *predicate = g_hash_table_lookup(by_functor, functor);
    if (!predicate) {
        predicate = loader_new_predicate(loader, functor);
        g_hash_table_insert(by_functor, (void *)functor, predicate);
    }
    return predicate;
}

static Clause *clause_new(Loader *loader, const Sentence *sentence)
{
    Clause *clause = ARENA_NEW(loader->program->arena, Clause);
    clause->sentence = *sentence;
    clause->written = sentence->term;
    clause->operators = loader->syntax.operators;
    clause->double_quotes = loader->syntax.double_quotes;
    loader->operators_in_use = true;
    return clause;
}

static bool is_rule(const Term *term)
{
    return term_is(term, FUNCTOR(":-", 2)) || term_is(term, FUNCTOR("=>", 2));
}

static const Term *head_of(const Term *term)
{
    term = unqualified(term);
    const Term *head = is_rule(term) ? term->args[0] : term;
    if (term_is(term, FUNCTOR("=>", 2)) && term_is(head, FUNCTOR(",", 2)))
        head = head->args[0];
    return unqualified(head);
}

/* The guard of a => rule counts as the start of its body. */
static const Term *body_of(Arena *arena, const Term *term)
{
    term = unqualified(term);
    if (term_is(term, FUNCTOR("=>", 2)) && term_is(term->args[0], FUNCTOR(",", 2)))
        return term_new(arena, FUNCTOR(",", 2), term->args[0]->args[1], term->args[1]);
    return is_rule(term) ? term->args[1] : NULL;
}

Clause *loader_add_clause(Loader *loader, Predicate *predicate, const Sentence *sentence)
{
    Clause *clause = clause_new(loader, sentence);
    clause->head = head_of(sentence->term);
    clause->predicate = predicate;
    clause->number = predicate->clauses->len;
    g_ptr_array_add(predicate->clauses, clause);
    return clause;
}

static void add_own_clause(Loader *loader, Sentence *sentence)
{
    Program *program = loader->program;
    const Term *written = sentence->term;
    bool grammar_rule = term_is(written, FUNCTOR("-->", 2));
    if (grammar_rule &&
        !dcg_translate(program->arena, sentence, program->source, loader->diagnostics))
        return;
    const Term *term = sentence->term;
    const Term *head = head_of(term);
    if (!term_is_callable(head)) {
        diagnostics_add(loader->diagnostics, SEVERITY_ERROR, program->source, head->span,
                        "the head of a clause must be an atom or a compound term");
        return;
    }
    Predicate *predicate = loader_predicate(loader, term_functor(head));
    Clause *clause = loader_add_clause(loader, predicate, sentence);
    clause->written = written;
    clause->grammar_rule = grammar_rule;
    g_ptr_array_add(program->clauses, clause);
    predicate->conditional |= loader->open_ifs > 0;
    if (head != (term_is(term, FUNCTOR(":-", 2)) ? term->args[0] : term)) {
        predicate->frozen = "it has a => rule, or a clause for another module";
        predicate->opaque = predicate->exported = true;
    }
}

static void add_sentence(Loader *loader, Sentence *sentence)
{
    const Term *term = sentence->term;
    if (!term_is(term, FUNCTOR(":-", 1)) && !term_is(term, FUNCTOR("?-", 1))) {
        add_own_clause(loader, sentence);
        return;
    }
    Program *program = loader->program;
    g_ptr_array_add(program->directives, clause_new(loader, sentence));
    if (term_is(term->args[0], FUNCTOR("module", 2)) && !program->module)
        program->module_header = sentence->span;
    if (!declarations_read(program, term->args[0], program->declarations, loader->diagnostics))
        directive_obey(loader, term->args[0]);
}

static ReadStatus read_sentence(Loader *loader, Reader *reader, uint32_t offset, Sentence *sentence)
{
    Operators *usual = loader->syntax.operators;
    g_autoptr(Operators) extended = NULL;
    if (declaration_is_next(loader->program->source, offset))
        loader->syntax.operators = extended = declaration_operators(usual);
    ReadStatus status = reader_next(reader, loader->program->arena, sentence);
    loader->syntax.operators = usual;
    return status;
}

static void read_text(Loader *loader)
{
    g_autoptr(Reader) reader =
        reader_new(loader->program->source, &loader->syntax, loader->diagnostics);
    Sentence sentence = {0};
    ReadStatus status;
    while ((status = read_sentence(loader, reader, sentence.span.end, &sentence)) != READ_END) {
        if (status != READ_TERM)
            continue;
        if (term_is_atom(sentence.term, ATOM("end_of_file")))
            break;
        mentions_note_text(loader, sentence.term);
        add_sentence(loader, &sentence);
    }
    loader->program->final_operators = loader->syntax.operators;
}

/* A declaration is all that there is to know of a foreign or imported predicate. */
static void add_declared_predicates(Loader *loader)
{
    const Program *program = loader->program;
    for (unsigned i = 0; i < program->declarations->len; i++) {
        const Declaration *declaration = g_ptr_array_index(program->declarations, i);
        if (declaration->kind == DECLARATION_ENTRY || program_find(program, declaration->functor) ||
            builtin_find(declaration->functor))
            continue;
        Predicate *predicate = loader_predicate(loader, declaration->functor);
        predicate->opaque = true;
        predicate->frozen = "it is defined elsewhere";
    }
}

static void build_goals(Loader *loader)
{
    Program *program = loader->program;
    for (unsigned i = 0; i < program->directives->len; i++) {
        Clause *directive = g_ptr_array_index(program->directives, i);
        goals_build(loader, directive, directive_goal(directive->written->args[0]));
    }
    /* Library models join the end of the array as calls to them are met. */
    for (unsigned i = 0; i < program->predicates->len; i++) {
        const Predicate *predicate = g_ptr_array_index(program->predicates, i);
        for (unsigned j = 0; j < predicate->clauses->len; j++) {
            Clause *clause = g_ptr_array_index(predicate->clauses, j);
            goals_build(loader, clause, body_of(program->arena, clause->sentence.term));
        }
    }
}

static Program *program_new(const Source *source)
{
    Arena *arena = arena_new();
    Program *program = ARENA_NEW(arena, Program);
    program->source = source;
    program->arena = arena;
    program->predicates = g_ptr_array_new_with_free_func(predicate_free);
    program->clauses = g_ptr_array_new();
    program->directives = g_ptr_array_new();
    program->declarations = g_ptr_array_new();
    program->details = ARENA_NEW(arena, struct ProgramDetails);
    program->details->by_functor = g_hash_table_new(NULL, NULL);
    program->details->names = g_hash_table_new(NULL, NULL);
    program->details->operator_tables =
        g_ptr_array_new_with_free_func((GDestroyNotify)operators_free);
    return program;
}

Program *program_load(const Source *source, Diagnostics *diagnostics)
{
    Program *program = program_new(source);
    g_autoptr(GHashTable) data_names = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) models = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) lambdas = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) lambda_predicates = g_hash_table_new(NULL, NULL);
    Loader loader = {
        .program = program,
        .diagnostics = diagnostics,
        .syntax = {.operators = operators_new()},
        .data_names = data_names,
        .models = models,
        .lambdas = lambdas,
        .lambda_predicates = lambda_predicates,
    };
    g_ptr_array_add(program->details->operator_tables, loader.syntax.operators);

    read_text(&loader);
    add_declared_predicates(&loader);
    program->own_parallel = program_find(program, FUNCTOR("&", 2)) ||
                            program_find(program, FUNCTOR("&>", 2)) ||
                            program_find(program, FUNCTOR("<&", 1));
    program->own_indep = program_find(program, FUNCTOR("indep", 2));
    build_goals(&loader);
    mentions_conclude(&loader);
    call_graph_find_recursion(program);
    return program;
}

void program_free(Program *program)
{
    if (!program)
        return;
    g_ptr_array_unref(program->predicates);
    g_ptr_array_unref(program->clauses);
    g_ptr_array_unref(program->directives);
    g_ptr_array_unref(program->declarations);
    g_hash_table_unref(program->details->by_functor);
    g_hash_table_unref(program->details->names);
    g_ptr_array_unref(program->details->operator_tables);
    arena_free(program->arena);
}

const Predicate *program_find(const Program *program, const Functor *functor)
{
    return g_hash_table_lookup(program->details->by_functor, functor);
}

bool program_uses_name(const Program *program, const Atom *name)
{
    return g_hash_table_contains(program->details->names, name);
}
