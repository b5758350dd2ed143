/* Reads a source into a program. loader.h tells the passes. */
#include "program/declarations.h"
#include "program/loader.h"

static void predicate_free(void *pointer)
{
    Predicate *predicate = pointer;
    g_ptr_array_unref(predicate->clauses);
    g_clear_pointer(&predicate->hints, g_ptr_array_unref);
}

static Program *program_new(const Source *source, Dialect dialect)
{
    Arena *arena = arena_new();
    Program *program = ARENA_NEW(arena, Program);
    *program = (Program){
        .source = source,
        .dialect = dialect,
        .arena = arena,
        .predicates = g_ptr_array_new(),
        .clauses = g_ptr_array_new(),
        .directives = g_ptr_array_new(),
        .declarations = g_ptr_array_new(),
        .details = ARENA_NEW(arena, struct ProgramDetails),
    };
    *program->details = (struct ProgramDetails){
        .redefined = g_hash_table_new(NULL, NULL),
        .names = g_hash_table_new(NULL, NULL),
        .operator_tables = g_ptr_array_new_with_free_func((GDestroyNotify)operators_free),
        .modules = g_ptr_array_new_with_free_func(module_free),
        .predicates = g_ptr_array_new_with_free_func(predicate_free),
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free),
    };
    program->details->main = module_new(program, ATOM("user"));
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
    g_hash_table_unref(program->details->names);
    g_hash_table_unref(program->details->redefined);
    g_ptr_array_unref(program->details->operator_tables);
    g_ptr_array_unref(program->details->modules);
    g_ptr_array_unref(program->details->predicates);
    g_ptr_array_unref(program->details->sources);
    arena_free(program->arena);
}

static Loader loader_start(const Source *source, Dialect dialect, Resolver *resolver)
{
    Program *program = program_new(source, dialect);
    return (Loader){
        .program = program,
        .diagnostics = diagnostics_new(),
        .resolver = resolver,
        .module = program->details->main,
        .system = module_new(program, ATOM("system")),
        .loaded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .surely_defined = g_hash_table_new(NULL, NULL),
        .other_directives = g_ptr_array_new(),
        .data_names = g_hash_table_new(NULL, NULL),
        .models = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .lambdas = g_hash_table_new(NULL, NULL),
        .lambda_predicates = g_hash_table_new(NULL, NULL),
        .bindable = g_hash_table_new(NULL, NULL),
        .load_goals = g_hash_table_new(NULL, NULL),
    };
}

static void loader_clear(Loader *loader)
{
    program_free(loader->program);
    diagnostics_free(loader->diagnostics);
    g_hash_table_unref(loader->loaded);
    g_hash_table_unref(loader->surely_defined);
    g_ptr_array_unref(loader->other_directives);
    g_hash_table_unref(loader->data_names);
    g_hash_table_unref(loader->models);
    g_hash_table_unref(loader->lambdas);
    g_hash_table_unref(loader->lambda_predicates);
    g_hash_table_unref(loader->bindable);
    g_hash_table_unref(loader->load_goals);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loader, loader_clear)

static void add_outsider(Loader *loader, const Functor *functor)
{
    if (!program_find(loader->program, functor))
        predicate_make_unknown(loader_predicate(loader, functor), "it is defined elsewhere");
}

/* A declaration is all that there is to know of a foreign predicate, and a trust is preferred to
 * the clauses of an imported one. */
static void add_declared_predicates(Loader *loader)
{
    const Program *program = loader->program;
    for (unsigned i = 0; i < program->declarations->len; i++) {
        const Declaration *declaration = g_ptr_array_index(program->declarations, i);
        bool wanted = loader_defines(loader, declaration->functor)
                          ? declaration->kind == DECLARATION_TRUST
                          : declaration->kind != DECLARATION_ENTRY;
        if (wanted && !builtin_find(declaration->functor))
            add_outsider(loader, declaration->functor);
    }
}

/* Whether the program defines or imports a predicate with a name that annotations use. */
static bool has_own(Loader *loader, const Functor *functor)
{
    if (loader_defines(loader, functor))
        add_outsider(loader, functor);
    return program_find(loader->program, functor);
}

/* Makes program_find know of an imported predicate with the name of a par_ form. */
static void note_own_form(Loader *loader, const ParallelForm *form)
{
    for (unsigned arity = form->least_arity; arity <= form->most_arity; arity++)
        has_own(loader, functor_intern(atom_intern(form->parallel), arity));
}

/* One that may not run as it is written becomes a single unknown goal. */
static void build_directives(Loader *loader, const GPtrArray *directives)
{
    for (unsigned i = 0; i < directives->len; i++) {
        Clause *directive = g_ptr_array_index(directives, i);
        const Term *goal = directive_goal(directive->written->args[0]);
        if (goal && (directive->sentence.opaque || expansions_may_change(loader, directive)))
            goal = directive->written;
        goals_build(loader, directive, goal);
    }
}

/* $/0 and $/1 throw if a choice is left, and an annotation could leave one. */
static bool checks_determinism(const Clause *clause)
{
    for (unsigned i = 0; i < clause->goal_count; i++) {
        const Functor *functor = term_functor(clause->goals[i]->term);
        if (functor && functor->name == ATOM("$"))
            return true;
    }
    return false;
}

static void build_predicate(Loader *loader, Predicate *predicate)
{
    for (unsigned i = 0; i < predicate->clauses->len; i++) {
        Clause *clause = g_ptr_array_index(predicate->clauses, i);
        goals_build(loader, clause, clause_body(loader->program->arena, clause));
        if (checks_determinism(clause))
            predicate->frozen = "it checks that it leaves no choice";
        if (expansions_may_change(loader, clause)) {
            predicate_make_unknown(predicate, "expansion may change its clauses");
            predicate->exported = loader->builds_goals = true;
            mentions_note_data(loader, clause->sentence.term);
        }
    }
}

/* Models, and the predicates of other modules, join the array as calls to them are met. */
static void build_goals(Loader *loader)
{
    const Program *program = loader->program;
    build_directives(loader, program->directives);
    build_directives(loader, loader->other_directives);
    for (unsigned i = 0; i < program->predicates->len; i++)
        build_predicate(loader, g_ptr_array_index(program->predicates, i));
}

Program *program_load_with(const Source *source, const ProgramOptions *options,
                           Diagnostics *diagnostics)
{
    g_autoptr(Resolver) resolver = resolver_new(options->library_folders);
    g_auto(Loader) loader =
        loader_start(source, options->swi ? DIALECT_SWI : DIALECT_ISO, resolver);
    files_read_main(&loader);
    if (loader.needs_swi && !options->swi) {
        loader_clear(&loader);
        loader = loader_start(source, DIALECT_SWI, resolver);
        files_read_main(&loader);
    }
    Program *program = loader.program;
    hints_read(&loader);
    add_declared_predicates(&loader);
    program->own_parallel |= has_own(&loader, FUNCTOR("&", 2));
    program->own_parallel |= has_own(&loader, FUNCTOR("&>", 2));
    program->own_parallel |= has_own(&loader, FUNCTOR("<&", 1));
    program->own_search |= has_own(&loader, FUNCTOR("&*", 2));
    for (unsigned i = 0; i < PARALLEL_FORM_COUNT; i++)
        note_own_form(&loader, &parallel_forms[i]);
    program->own_indep = has_own(&loader, FUNCTOR("indep", 2));
    modules_settle(&loader);

    build_goals(&loader);
    meta_arguments_check(program);
    mentions_conclude(&loader);
    call_graph_find_recursion(program);
    diagnostics_move(diagnostics, loader.diagnostics, SEVERITY_ERROR);
    return g_steal_pointer(&loader.program);
}

Program *program_load(const Source *source, Diagnostics *diagnostics)
{
    return program_load_with(source, &(ProgramOptions){0}, diagnostics);
}

const Predicate *program_find(const Program *program, const Functor *functor)
{
    return g_hash_table_lookup(program->details->main->predicates, functor);
}

bool program_uses_name(const Program *program, const Atom *name)
{
    return g_hash_table_contains(program->details->names, name);
}
