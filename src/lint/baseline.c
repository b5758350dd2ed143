#include "lint/baseline.h"

#include "lint/json.h"
#include "output/destination.h"
#include "views/printable.h"

#include <stdlib.h>

enum {
    FORMAT_VERSION = 1
};

struct Baseline {
    char *folder;
    GHashTable *counts; /* by "fingerprint file": how many entries are still unused */
};

/* With its links resolved, so that every way of naming a folder gives the same. */
static char *folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    char *real = realpath(folder, NULL);
    return real ? real : g_canonicalize_filename(folder, NULL);
}

static char *name_from(const char *folder, const char *path)
{
    g_autofree char *own_folder = folder_of(path);
    g_autofree char *base = g_path_get_basename(path);
    g_auto(GStrv) from = g_strsplit(folder + 1, "/", 0);
    g_auto(GStrv) to = g_strsplit(own_folder + 1, "/", 0);
    unsigned common = 0;
    while (from[common] && to[common] && g_str_equal(from[common], to[common]))
        common++;
    g_autoptr(GString) name = g_string_new(NULL);
    for (unsigned i = common; from[i]; i++)
        g_string_append(name, "../");
    for (unsigned i = common; to[i]; i++)
        g_string_append_printf(name, "%s/", to[i]);
    g_string_append(name, base);
    return printable(name->str, name->len);
}

static bool refuse(GError **error, const char *path, const char *fault)
{
    g_autofree char *message = g_strdup_printf("cannot use the baseline %s: %s", path, fault);
    g_autofree char *shown = printable(message, -1);
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, shown);
    return false;
}

/* NULL unless the node is an object, and has the member with that type. */
static JsonNode *member_of(JsonNode *node, const char *name, GType type)
{
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return NULL;
    JsonNode *member = json_object_get_member(json_node_get_object(node), name);
    return member && json_node_get_value_type(member) == type ? member : NULL;
}

static bool read_entries(Baseline *baseline, JsonNode *root, const char *path, GError **error)
{
    JsonNode *version = member_of(root, "version", G_TYPE_INT64);
    JsonNode *findings = member_of(root, "findings", JSON_TYPE_ARRAY);
    if (version && json_node_get_int(version) != FORMAT_VERSION)
        return refuse(error, path, "its format version is not 1; --write-baseline makes a new one");
    if (!version || !findings)
        return refuse(error, path, "it lacks a \"version\" or a list of \"findings\"");
    JsonArray *entries = json_node_get_array(findings);
    for (unsigned i = 0; i < json_array_get_length(entries); i++) {
        JsonNode *entry = json_array_get_element(entries, i);
        JsonNode *file = member_of(entry, "file", G_TYPE_STRING);
        JsonNode *fingerprint = member_of(entry, "fingerprint", G_TYPE_STRING);
        if (!file || !fingerprint) {
            g_autofree char *fault =
                g_strdup_printf("finding %u lacks a \"file\" or a \"fingerprint\"", i + 1);
            return refuse(error, path, fault);
        }
        char *key =
            g_strjoin(" ", json_node_get_string(fingerprint), json_node_get_string(file), NULL);
        unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(baseline->counts, key));
        g_hash_table_replace(baseline->counts, key, GUINT_TO_POINTER(count + 1));
    }
    return true;
}

/* The parser recurses once for each bracket, and a baseline needs only three levels. */
static bool is_too_deep(const Source *text)
{
    enum {
        DEEPEST = 100
    };
    int depth = 0;
    bool quoted = false;
    for (size_t i = 0; i < text->length && depth <= DEEPEST; i++) {
        char next = text->text[i];
        if (quoted && next == '\\')
            i++;
        else if (next == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (next == '[' || next == '{') - (next == ']' || next == '}');
    }
    return depth > DEEPEST;
}

Baseline *baseline_load(const char *path, GError **error)
{
    g_autoptr(Source) text = source_load(path, error);
    if (!text)
        return NULL;
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) fault = NULL;
    if (is_too_deep(text) ||
        !json_parser_load_from_data(parser, text->text, text->length, &fault)) {
        refuse(error, path, fault ? fault->message : "it is nested too deeply");
        return NULL;
    }
    g_autoptr(Baseline) baseline = g_new0(Baseline, 1);
    baseline->folder = folder_of(path);
    baseline->counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return read_entries(baseline, json_parser_get_root(parser), path, error)
               ? g_steal_pointer(&baseline)
               : NULL;
}

void baseline_free(Baseline *baseline)
{
    g_free(baseline->folder);
    g_hash_table_unref(baseline->counts);
    g_free(baseline);
}

/* Uses up an entry, if one is left. */
static bool take_entry(Baseline *baseline, const char *fingerprint, const char *file)
{
    g_autofree char *key = g_strjoin(" ", fingerprint, file, NULL);
    unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(baseline->counts, key));
    if (count > 0)
        g_hash_table_replace(baseline->counts, g_steal_pointer(&key), GUINT_TO_POINTER(count - 1));
    return count > 0;
}

typedef bool Excuse(Baseline *baseline, const Finding *finding, const char *file);

static bool take_own_entry(Baseline *baseline, const Finding *finding, const char *file)
{
    return take_entry(baseline, finding->fingerprint, file);
}

static bool take_entry_of_alias(Baseline *baseline, const Finding *finding, const char *file)
{
    for (unsigned i = 0; i < finding->aliases->len; i++)
        if (take_entry(baseline, g_ptr_array_index(finding->aliases, i), file))
            return true;
    return false;
}

static void remove_excused(Baseline *baseline, FileReport *report, Excuse *is_excused)
{
    g_autofree char *file = name_from(baseline->folder, report->path);
    for (unsigned i = 0; i < report->findings->len;) {
        if (is_excused(baseline, g_ptr_array_index(report->findings, i), file))
            g_ptr_array_remove_index(report->findings, i);
        else
            i++;
    }
}

/* An alias gets only the entries that no finding has a better claim to. */
void baseline_excuse(Baseline *baseline, FileReport *report)
{
    remove_excused(baseline, report, take_own_entry);
    remove_excused(baseline, report, take_entry_of_alias);
}

static void add_entries(JsonBuilder *builder, const char *folder, const FileReport *report)
{
    g_autofree char *file = name_from(folder, report->path);
    for (unsigned i = 0; i < report->findings->len; i++) {
        const Finding *finding = g_ptr_array_index(report->findings, i);
        json_builder_begin_object(builder);
        json_put_text(builder, "file", file);
        json_put_text(builder, "rule", lint_rules[finding->rule].name);
        json_put_text(builder, "predicate", finding->predicate);
        json_put_text(builder, "fingerprint", finding->fingerprint);
        json_builder_end_object(builder);
    }
}

bool baseline_save(const char *path, const GPtrArray *reports, GError **error)
{
    g_autofree char *folder = folder_of(path);
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    json_put_number(builder, "version", FORMAT_VERSION);
    json_open_array(builder, "findings");
    for (unsigned i = 0; i < reports->len; i++)
        add_entries(builder, folder, g_ptr_array_index(reports, i));
    json_builder_end_object(json_builder_end_array(builder));
    GString *text = g_string_new(NULL);
    json_write(text, builder);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    return destination_write(path, bytes, error);
}
