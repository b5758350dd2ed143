/* Short forms of json-glib's builder calls, for the members of an object. */
#pragma once

#include <json-glib/json-glib.h>

static inline void json_put_text(JsonBuilder *builder, const char *name, const char *value)
{
    json_builder_add_string_value(json_builder_set_member_name(builder, name), value);
}

static inline void json_put_number(JsonBuilder *builder, const char *name, gint64 value)
{
    json_builder_add_int_value(json_builder_set_member_name(builder, name), value);
}

static inline void json_open_object(JsonBuilder *builder, const char *name)
{
    json_builder_begin_object(json_builder_set_member_name(builder, name));
}

static inline void json_open_array(JsonBuilder *builder, const char *name)
{
    json_builder_begin_array(json_builder_set_member_name(builder, name));
}

/* Indented, and with a final line end. */
static inline void json_write(GString *out, JsonBuilder *builder)
{
    g_autoptr(JsonNode) root = json_builder_get_root(builder);
    g_autofree char *text = json_to_string(root, true);
    g_string_append_printf(out, "%s\n", text);
}
