#include "program/search.h"

#include <string.h>

struct Search {
    const char *const *folders;
    GPtrArray *installed; /* the folders of SWI-Prolog's library; NULL until they are needed */
};

Search *search_new(const char *const *folders)
{
    static const char *const none[] = {NULL};
    Search *search = g_new0(Search, 1);
    search->folders = folders ? folders : none;
    return search;
}

void search_free(Search *search)
{
    if (search)
        g_clear_pointer(&search->installed, g_ptr_array_unref);
    g_free(search);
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

static const GPtrArray *installed_folders(Search *search)
{
    if (search->installed)
        return search->installed;
    search->installed = g_ptr_array_new_with_free_func(g_free);
    for (const char *const *folder = search->folders; *folder; folder++)
        if (is_swi_library(*folder))
            add_installed(search->installed, *folder);
    g_autofree char *library = find_swi_library();
    if (library)
        add_installed(search->installed, library);
    return search->installed;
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

bool search_has_alias(const Term *name)
{
    return term_arity(name) == 1;
}

char *search_library_name(const Term *name)
{
    return term_is(name, FUNCTOR("library", 1)) ? path_text(name->args[0]) : NULL;
}

static char *find_in(const char *folder, const char *name, GFileTest test)
{
    g_autofree char *path = source_locate(folder, name);
    return g_file_test(path, test) ? g_steal_pointer(&path) : NULL;
}

static char *find_installed(Search *search, const Atom *alias, const char *name)
{
    g_autofree char *relative =
        g_build_filename(alias == ATOM("library") ? "" : alias->text, name, NULL);
    const GPtrArray *folders = installed_folders(search);
    char *path = NULL;
    for (unsigned i = 0; !path && i < folders->len; i++)
        path = find_in(g_ptr_array_index(folders, i), relative, G_FILE_TEST_IS_REGULAR);
    return path;
}

char *search_find(Search *search, const Term *name, const Source *beside, bool *installed)
{
    *installed = false;
    g_autofree char *text = path_text(search_has_alias(name) ? name->args[0] : name);
    if (!text)
        return NULL;
    if (!search_has_alias(name)) {
        g_autofree char *folder = g_path_get_dirname(beside->name);
        return find_in(folder, text, G_FILE_TEST_EXISTS);
    }
    for (const char *const *folder = search->folders; *folder; folder++) {
        char *path =
            is_swi_library(*folder) ? NULL : find_in(*folder, text, G_FILE_TEST_IS_REGULAR);
        if (path)
            return path;
    }
    *installed = true;
    return find_installed(search, name->functor->name, text);
}
