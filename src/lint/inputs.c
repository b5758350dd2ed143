#include "lint/inputs.h"

#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

static const char *const ENDINGS[] = {".pl", ".pro", ".prolog", ".ghc", ".par", NULL};

typedef struct Crawl {
    GPtrArray *reports;
    GHashTable *seen; /* files, by "device inode" */
    const char *const *excluded;
    unsigned met; /* sources so far, counting those that were passed over or seen before */
} Crawl;

static bool is_excluded(const Crawl *crawl, const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    for (const char *const *pattern = crawl->excluded; pattern && *pattern; pattern++)
        if (!fnmatch(*pattern, name, 0) ||
            !fnmatch(report_path_trimmed(*pattern), report_path_trimmed(path), 0))
            return true;
    return false;
}

static FileReport *add_report(Crawl *crawl, const char *path)
{
    FileReport *report = file_report_new(path);
    g_ptr_array_add(crawl->reports, report);
    return report;
}

static void add_file(Crawl *crawl, const char *path)
{
    struct stat file;
    crawl->met++;
    if (g_str_equal(path, "-") || stat(path, &file) != 0)
        file = (struct stat){.st_ino = 0};
    char *identity =
        file.st_ino ? g_strdup_printf("%jx %jx", (uintmax_t)file.st_dev, (uintmax_t)file.st_ino)
                    : g_strconcat("?", path, NULL);
    if (g_hash_table_add(crawl->seen, identity))
        add_report(crawl, path);
}

bool has_prolog_ending(const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending && g_strv_contains(ENDINGS, ending);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void add_directory(Crawl *crawl, const char *path);

static void add_entry(Crawl *crawl, const char *path)
{
    if (is_excluded(crawl, path))
        crawl->met++;
    else if (g_file_test(path, G_FILE_TEST_IS_DIR) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
        add_directory(crawl, path);
    else if (has_prolog_ending(path) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        add_file(crawl, path);
}

static void add_directory(Crawl *crawl, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) directory = g_dir_open(path, 0, &error);
    if (!directory) {
        crawl->met++;
        file_report_fail(add_report(crawl, path), error->message);
        return;
    }
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; (name = g_dir_read_name(directory));)
        if (*name != '.')
            g_ptr_array_add(entries, g_build_filename(path, name, NULL));
    g_ptr_array_sort(entries, compare_names);
    for (unsigned i = 0; i < entries->len; i++)
        add_entry(crawl, g_ptr_array_index(entries, i));
}

static void add_path(Crawl *crawl, const char *path)
{
    if (g_str_equal(path, "-") || !g_file_test(path, G_FILE_TEST_IS_DIR)) {
        add_file(crawl, path);
        return;
    }
    unsigned met = crawl->met;
    add_directory(crawl, path);
    if (crawl->met == met) {
        g_autofree char *message = g_strdup_printf("%s holds no Prolog file", path);
        file_report_fail(add_report(crawl, path), message);
    }
}

GPtrArray *lint_inputs(const char *const *paths, const char *const *excluded)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Crawl crawl = {g_ptr_array_new_with_free_func((GDestroyNotify)file_report_free), seen, excluded,
                   0};
    for (; *paths; paths++)
        if (!is_excluded(&crawl, *paths))
            add_path(&crawl, *paths);
    return crawl.reports;
}
