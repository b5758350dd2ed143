#include "syntax/resolver.h"

#include <string.h>

struct Resolver {
    const char *const *folders;
    GPtrArray *installed; /* the folders of SWI-Prolog's library; NULL until they are needed */
};

Resolver *resolver_new(const char *const *folders)
{
    static const char *const none[] = {NULL};
    Resolver *resolver = g_new0(Resolver, 1);
    resolver->folders = folders ? folders : none;
    return resolver;
}

void resolver_free(Resolver *resolver)
{
    if (resolver)
        g_clear_pointer(&resolver->installed, g_ptr_array_unref);
    g_free(resolver);
}

static bool holds_file(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

static bool is_swi_library(const char *folder)
{
    return holds_file(folder, "lists.pl") && holds_file(folder, "prolog_xref.pl");
}

static char *library_in(const char *folder, const char *home)
{
    g_autofree char *library = g_build_filename(folder, home, "library", NULL);
    return is_swi_library(library) ? g_steal_pointer(&library) : NULL;
}

/* By SWI_HOME_DIR, or else by where the command swipl really is. */
static char *find_swi_library(void)
{
    static const char *const homes[] = {"../..", "../lib/swipl", "../lib/swi-prolog", "../swipl"};
    const char *home = g_getenv("SWI_HOME_DIR");
    if (home)
        return library_in(home, ".");
    g_autofree char *command = g_find_program_in_path("swipl");
    if (!command)
        return NULL;
    g_autofree char *real = source_identity(command);
    g_autofree char *folder = g_path_get_dirname(real);
    char *library = NULL;
    for (size_t i = 0; !library && i < G_N_ELEMENTS(homes); i++)
        library = library_in(folder, homes[i]);
    return library;
}

/* SWI-Prolog also looks in clp/ and, since version 9.2, in a folder under ext/ for each package. */
static void add_installed(GPtrArray *folders, const char *library)
{
    g_ptr_array_add(folders, g_strdup(library));
    g_ptr_array_add(folders, g_build_filename(library, "clp", NULL));
    g_autofree char *packages = g_build_filename(library, "ext", NULL);
    g_autoptr(GDir) listing = g_dir_open(packages, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        g_ptr_array_add(folders, g_build_filename(packages, name, NULL));
}

static const GPtrArray *installed_folders(Resolver *resolver)
{
    if (resolver->installed)
        return resolver->installed;
    resolver->installed = g_ptr_array_new_with_free_func(g_free);
    for (const char *const *folder = resolver->folders; *folder; folder++)
        if (is_swi_library(*folder))
            add_installed(resolver->installed, *folder);
    g_autofree char *library = find_swi_library();
    if (library)
        add_installed(resolver->installed, library);
    return resolver->installed;
}

/* An atom, a string, or Folder/Name of these. */
static char *path_text(const Term *name)
{
    g_autoptr(GString) path = g_string_new(NULL);
    for (;; name = name->args[0]) {
        bool nested = term_is(name, FUNCTOR("/", 2));
        const Term *last = nested ? name->args[1] : name;
        if (last->kind != TERM_ATOM && last->kind != TERM_STRING)
            return NULL;
        g_string_prepend(path, last->atom->text);
        if (!nested)
            return g_string_free(g_steal_pointer(&path), false);
        g_string_prepend_c(path, G_DIR_SEPARATOR);
    }
}

bool file_name_has_alias(const Term *name)
{
    return term_arity(name) == 1;
}

char *file_name_of_library(const Term *name)
{
    return term_is(name, FUNCTOR("library", 1)) ? path_text(name->args[0]) : NULL;
}

/* With .pl or .prolog added, if there is such a file. */
static char *locate_in(const char *folder, const char *name)
{
    static const char *const extensions[] = {".pl", ".prolog"};
    char *path = g_path_is_absolute(name) || strcmp(folder, ".") == 0
                     ? g_strdup(name)
                     : g_build_filename(folder, name, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
        g_autofree char *extended = g_strconcat(path, extensions[i], NULL);
        if (g_file_test(extended, G_FILE_TEST_IS_REGULAR)) {
            g_free(path);
            return g_steal_pointer(&extended);
        }
    }
    return path;
}

char *resolve_beside(const char *name, const Source *beside)
{
    if (!beside && g_file_test(name, G_FILE_TEST_IS_REGULAR))
        return g_strdup(name);
    g_autofree char *folder = g_path_get_dirname(beside ? beside->name : "");
    return locate_in(folder, name);
}

static char *find_in(const char *folder, const char *name)
{
    g_autofree char *path = locate_in(folder, name);
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer(&path) : NULL;
}

static char *find_installed(Resolver *resolver, const Atom *alias, const char *name)
{
    g_autofree char *relative =
        g_build_filename(alias == ATOM("library") ? "" : alias->text, name, NULL);
    const GPtrArray *folders = installed_folders(resolver);
    char *path = NULL;
    for (unsigned i = 0; !path && i < folders->len; i++)
        path = find_in(g_ptr_array_index(folders, i), relative);
    return path;
}

char *resolver_find(Resolver *resolver, const Term *name, const Source *beside, bool *installed)
{
    *installed = false;
    g_autofree char *text = path_text(file_name_has_alias(name) ? name->args[0] : name);
    if (!text)
        return NULL;
    if (!file_name_has_alias(name)) {
        g_autofree char *path = resolve_beside(text, beside);
        return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
    }
    for (const char *const *folder = resolver->folders; *folder; folder++) {
        char *path = is_swi_library(*folder) ? NULL : find_in(*folder, text);
        if (path)
            return path;
    }
    *installed = true;
    return find_installed(resolver, name->functor->name, text);
}

Source *resolved_file_load(const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR) && strcmp(path, "-") != 0)
        return source_load(path, error);
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, "%s: is not a regular file", path);
    return NULL;
}

LoadKind load_kind(const Term *directive)
{
    static const struct {
        const char *name;
        LoadKind kind;
    } loaders[] = {
        {"use_module", LOAD_IMPORT},       {"ensure_loaded", LOAD_IMPORT},
        {"consult", LOAD_IMPORT},          {"reexport", LOAD_REEXPORT},
        {"autoload", LOAD_ON_DEMAND},      {"include", LOAD_INCLUDE},
        {"load_files", LOAD_WITH_OPTIONS},
    };
    if (term_is(directive, functor_list))
        return LOAD_LIST;
    for (size_t i = 0; term_arity(directive) > 0 && i < G_N_ELEMENTS(loaders); i++)
        if (strcmp(loaders[i].name, directive->functor->name->text) == 0)
            return loaders[i].kind;
    return LOAD_NOTHING;
}
