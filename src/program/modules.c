/* Modules: what each exports and imports, and so what a name in a goal means.
 *
 * A name is the module's own, or else imported, or else a row of the table. The answer must hold in
 * SWI-Prolog, where a module also sees the predicates of `user`, and in andrun, where all files
 * share one name space. Where the two could differ, the goal is unknown. */
#include "program/loader.h"

enum {
    LONGEST_IMPORT_CHAIN = SOURCE_DEPTH_LIMIT
};

typedef struct Import {
    const Module *from;     /* NULL if it is not known */
    const Functor *functor; /* its name there */
} Import;

/* Those whose predicates the table describes, as far as it has rows for them. They export no
 * operators, and so need not be read. */
static const char *const described_libraries[] = {
    "aggregate",
    "ampersand",
    "apply",
    "apply_macros",
    "assoc",
    "backcomp",
    "between",
    "debug",
    "dif",
    "edinburgh",
    "error",
    "gensym",
    "hashtable",
    "heaps",
    "listing",
    "lists",
    "main",
    "nb_rbtrees",
    "nb_set",
    "occurs",
    "ordsets",
    "pairs",
    "random",
    "rbtrees",
    "readutil",
    "sort",
    "statistics",
    "terms",
    "solution_sequences",
    "when",
    "yall",
    NULL,
};

Module *module_new(Program *program, const Atom *name)
{
    Module *module = ARENA_NEW(program->arena, Module);
    *module = (Module){
        .name = name,
        .predicates = g_hash_table_new(NULL, NULL),
        .imports = g_hash_table_new(NULL, NULL),
        .exports = g_ptr_array_new(),
        .exported_operators = g_ptr_array_new(),
        .doubts = g_hash_table_new(NULL, NULL),
        .names_elsewhere = g_hash_table_new(NULL, NULL),
        .expanded = g_hash_table_new(NULL, NULL),
        .conditionals = conditionals_new(),
    };
    g_ptr_array_add(program->details->modules, module);
    return module;
}

void module_free(void *pointer)
{
    Module *module = pointer;
    g_hash_table_unref(module->predicates);
    g_hash_table_unref(module->imports);
    g_ptr_array_unref(module->exports);
    g_ptr_array_unref(module->exported_operators);
    g_hash_table_unref(module->doubts);
    g_hash_table_unref(module->names_elsewhere);
    g_hash_table_unref(module->expanded);
    g_array_unref(module->conditionals);
}

/* Takes the next element off a list or a sequence; NULL at its end. */
static const Term *next_item(const Term **rest)
{
    const Term *term = *rest;
    if (!term || term_is_atom(term, &atom_nil))
        return NULL;
    bool more = term_is(term, functor_list) || term_is(term, FUNCTOR(",", 2));
    *rest = more ? term->args[1] : NULL;
    return more ? term->args[0] : term;
}

void modules_export(Loader *loader, const Term *exports)
{
    Module *module = loader->module;
    for (const Term *item; (item = next_item(&exports));) {
        const Functor *functor = indicated_functor(item);
        if (term_is(item, FUNCTOR("op", 3))) {
            directive_define_operators(loader, item);
            g_ptr_array_add(module->exported_operators, (void *)item);
        } else if (functor) {
            g_ptr_array_add(module->exports, (void *)functor);
            if (module == loader->program->details->main)
                loader_predicate(loader, functor)->exported = true;
        }
    }
}

void modules_declare(Loader *loader, const Term *name, const Term *exports)
{
    File *file = loader->file;
    Program *program = loader->program;
    if (file->module || file->included)
        return;
    const Atom *atom = name->kind == TERM_ATOM ? name->atom : ATOM("user");
    if (loader_in_main_text(loader)) {
        loader->module->name = program->module = atom;
        program->module_header = file->sentence;
    } else {
        loader->module = module_new(program, atom);
    }
    file->module = loader->module;
    g_hash_table_insert(loader->loaded, g_strdup(file->identity), file->module);
    modules_export(loader, exports);
}

/* Importing */

typedef struct Importer {
    Loader *loader;
    const Module *from; /* NULL if the file was not read */
    bool described;
    bool reexport;
} Importer;

/* A name that may have either of two meanings has none that is known. */
static void import_predicate(const Importer *importer, const Functor *functor, const Functor *as)
{
    Loader *loader = importer->loader;
    Module *module = loader->module;
    if (importer->described && as == functor)
        return;
    Import *import = g_hash_table_lookup(module->imports, as);
    if (!import) {
        import = ARENA_NEW(loader->program->arena, Import);
        *import = (Import){loader_in_conditional(loader) ? NULL : importer->from, functor};
        g_hash_table_insert(module->imports, (void *)as, import);
    } else if (import->from != importer->from || import->functor != functor) {
        import->from = NULL;
    }
    if (importer->reexport)
        g_ptr_array_add(module->exports, (void *)as);
}

static void import_operators(const Importer *importer, const Term *op)
{
    directive_define_operators(importer->loader, op);
    if (importer->reexport)
        g_ptr_array_add(importer->loader->module->exported_operators, (void *)op);
}

/* Whether the list has an op/3 that unifies with this one. */
static bool lists_operator(const Term *list, const Term *op)
{
    for (const Term *item; (item = next_item(&list));) {
        bool fits = term_is(item, FUNCTOR("op", 3));
        for (unsigned i = 0; fits && i < 3; i++)
            fits = item->args[i]->kind == TERM_VARIABLE || term_equal(item->args[i], op->args[i]);
        if (fits)
            return true;
    }
    return false;
}

static const Term *without_new_name(const Term *item)
{
    return term_is(item, FUNCTOR("as", 2)) ? item->args[0] : item;
}

static bool lists_predicate(const Term *list, const Functor *functor)
{
    for (const Term *item; (item = next_item(&list));)
        if (indicated_functor(without_new_name(item)) == functor)
            return true;
    return false;
}

/* Imports each Name/Arity as NewName, and the plain items too unless they are exceptions. */
static void import_listed(const Importer *importer, const Term *list, bool exceptions)
{
    for (const Term *item; (item = next_item(&list));) {
        const Functor *functor = indicated_functor(without_new_name(item));
        bool renamed = term_is(item, FUNCTOR("as", 2)) && item->args[1]->kind == TERM_ATOM;
        if (functor && renamed)
            import_predicate(importer, functor,
                             functor_intern(item->args[1]->atom, functor->arity));
        else if (functor && !exceptions)
            import_predicate(importer, functor, functor);
    }
}

static void import_selection(const Importer *importer, const Term *selection)
{
    bool all = !selection || term_is(selection, FUNCTOR("except", 1));
    const Term *list = all && selection ? selection->args[0] : selection;
    import_listed(importer, list, all);
    const Module *from = importer->from;
    if (!from || from == importer->loader->module)
        return;
    for (unsigned i = 0; all && i < from->exports->len; i++) {
        const Functor *functor = g_ptr_array_index(from->exports, i);
        if (!lists_predicate(list, functor))
            import_predicate(importer, functor, functor);
    }
    for (unsigned i = 0; i < from->exported_operators->len; i++) {
        const Term *op = g_ptr_array_index(from->exported_operators, i);
        if (lists_operator(list, op) != all)
            import_operators(importer, op);
    }
}

/* In SWI-Prolog, a folder of the program's own may hide one of them. */
static bool is_described(const Loader *loader, const Term *file, const char *library)
{
    if (!library || !g_strv_contains(described_libraries, library))
        return false;
    if (loader->program->dialect != DIALECT_SWI || g_str_equal(library, "ampersand"))
        return true;
    bool installed;
    g_free(resolver_find(loader->resolver, file, loader->file->source, &installed));
    return installed;
}

void modules_import(Loader *loader, const Term *file, const Term *selection, bool reexport)
{
    g_autofree char *library = file_name_of_library(file);
    Importer importer = {
        .loader = loader,
        .described = is_described(loader, file, library),
        .reexport = reexport,
    };
    if (library) {
        expansions_note_library(loader, library);
        loader->loads_yall |= g_str_equal(library, "yall") ||
                              g_str_equal(library, "apply_macros") ||
                              (!importer.described && loader->program->dialect == DIALECT_SWI);
    }
    if (!importer.described)
        importer.from =
            files_load(loader, file, !selection || term_is(selection, FUNCTOR("except", 1)));
    import_selection(&importer, selection);
}

/* Settling */

static bool is_in_main_text(const Program *program, const Clause *clause)
{
    return clause->source == program->source;
}

/* A predicate of the main text keeps only the clauses that are there, so that its spans are all of
 * one source. The others count as rules that cannot be seen. */
static void part_clauses(Loader *loader, Predicate *predicate)
{
    const Program *program = loader->program;
    unsigned count = predicate->clauses->len, kept = 0;
    for (unsigned i = 0; i < count; i++)
        kept += is_in_main_text(program, predicate_clause(predicate, i));
    if (kept == count)
        return;
    if (kept == 0) {
        predicate->library = predicate->imported = true;
        predicate->frozen = "it is in another file";
        return;
    }
    predicate_make_unknown(predicate, "it has clauses in another file");
    kept = 0;
    for (unsigned i = 0; i < count; i++) {
        Clause *clause = g_ptr_array_index(predicate->clauses, i);
        if (is_in_main_text(program, clause))
            g_ptr_array_index(predicate->clauses, clause->number = kept++) = clause;
        else
            mentions_note_data(loader, clause->sentence.term);
    }
    g_ptr_array_set_size(predicate->clauses, (int)kept);
}

static void settle_predicate(Loader *loader, const Module *module, Predicate *predicate)
{
    const Program *program = loader->program;
    const char *doubt = g_hash_table_lookup(module->doubts, predicate->functor->name);
    if (doubt) {
        predicate_make_unknown(predicate, doubt);
        predicate->exported = true;
    }
    if (predicate->conditional && !predicate->dynamic &&
        !g_hash_table_contains(loader->surely_defined, predicate))
        predicate->opaque = true;
    if (module != program->details->main) {
        predicate->library = predicate->imported = true;
        predicate->opaque |= predicate->dynamic;
    }
    if (program->dialect != DIALECT_SWI || module->name == ATOM("user"))
        g_hash_table_add(loader->program->details->redefined, (void *)predicate->functor);
    part_clauses(loader, predicate);
}

/* Another file may call the predicate, in a way that is not followed, if it mentions its name and
 * does not mean a predicate of its own. */
static bool is_named_elsewhere(const Program *program, const Functor *functor)
{
    const Module *main = program->details->main;
    for (unsigned i = 0; i < program->details->modules->len; i++) {
        const Module *module = g_ptr_array_index(program->details->modules, i);
        if (g_hash_table_contains(module->names_elsewhere, functor->name) &&
            (module == main || !g_hash_table_contains(module->predicates, functor) ||
             g_hash_table_contains(module->names_elsewhere, main->name)))
            return true;
    }
    return false;
}

void modules_settle(Loader *loader)
{
    const Program *program = loader->program;
    for (unsigned i = 0; i < program->details->modules->len; i++) {
        const Module *module = g_ptr_array_index(program->details->modules, i);
        GHashTableIter predicates;
        g_hash_table_iter_init(&predicates, module->predicates);
        for (void *predicate; g_hash_table_iter_next(&predicates, NULL, &predicate);)
            settle_predicate(loader, module, predicate);
    }
    for (unsigned i = 0; i < program->predicates->len; i++) {
        Predicate *predicate = g_ptr_array_index(program->predicates, i);
        if (!predicate->imported || predicate->dynamic)
            predicate->exported |= is_named_elsewhere(program, predicate->functor);
    }
    /* A type of the program's own is checked by its clauses of error:has_type/2. */
    GHashTable *redefined = program->details->redefined;
    if (g_hash_table_contains(redefined, FUNCTOR("has_type", 2))) {
        g_hash_table_add(redefined, (void *)FUNCTOR("must_be", 2));
        g_hash_table_add(redefined, (void *)FUNCTOR("is_of_type", 2));
    }
    GHashTableIter loads;
    g_hash_table_iter_init(&loads, loader->load_goals);
    for (void *functor; g_hash_table_iter_next(&loads, &functor, NULL);)
        loader->program->details->loads_unseen |= !loader_defines(loader, functor);
}

/* Resolving */

Module *modules_find(const Loader *loader, const Term *name)
{
    if (name->kind != TERM_ATOM)
        return NULL;
    bool in_table =
        name->atom == ATOM("system") || g_strv_contains(described_libraries, name->atom->text);
    const GPtrArray *modules = loader->program->details->modules;
    for (unsigned i = 0; i < modules->len; i++) {
        Module *module = g_ptr_array_index(modules, i);
        if (module->name == name->atom)
            return module;
    }
    return in_table ? loader->system : NULL;
}

bool loader_defines(const Loader *loader, const Functor *functor)
{
    return g_hash_table_contains(loader->module->predicates, functor) ||
           g_hash_table_contains(loader->module->imports, functor);
}

/* A predicate that is only named, as by an export, gives way to an import. */
static Predicate *find_predicate(const Module *module, const Functor *functor)
{
    for (unsigned hops = 0; module && hops < LONGEST_IMPORT_CHAIN; hops++) {
        Predicate *own = g_hash_table_lookup(module->predicates, functor);
        const Import *import = g_hash_table_lookup(module->imports, functor);
        if (!import || (own && (own->clauses->len > 0 || own->opaque)))
            return own;
        if (own && own->dynamic)
            return NULL;
        module = import->from;
        functor = import->functor;
    }
    return NULL;
}

static const Builtin *find_builtin(const Program *program, const Module *module,
                                   const Functor *functor)
{
    const Builtin *row = builtin_find(functor);
    if (!row || row->traits & TRAIT_CORE)
        return row;
    bool replaced = program->details->loads_unseen ||
                    g_hash_table_contains(program->details->redefined, functor) ||
                    g_hash_table_contains(module->imports, functor) ||
                    g_hash_table_contains(module->doubts, functor->name);
    return replaced ? NULL : row;
}

const Builtin *program_builtin(const Program *program, const Functor *functor)
{
    return find_builtin(program, program->details->main, functor);
}

Meaning modules_resolve(Loader *loader, const Functor *functor)
{
    const Builtin *row = find_builtin(loader->program, loader->module, functor);
    if (!loader_defines(loader, functor))
        return (Meaning){.builtin = row};
    bool core = row && row->traits & TRAIT_CORE;
    Predicate *predicate = core ? NULL : find_predicate(loader->module, functor);
    if (predicate)
        loader_list_predicate(loader, predicate);
    return (Meaning){.predicate = predicate};
}
