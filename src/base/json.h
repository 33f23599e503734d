/* Jansson with GLib's cleanup attributes and string vectors. */
#pragma once

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* A new array; NULL gives an empty one. */
json_t *json_from_strv(char *const *strings);
/* The strings of an array, for g_strfreev. */
GStrv json_to_strv(const json_t *array);

/* Replaces the file atomically. */
gboolean json_write_file(const char *path, const json_t *value, GError **error);

/* A member of an object: NULL, 0 or FALSE when it is absent or of another type. */
const char *json_get_string(const json_t *object, const char *key);
gint64 json_get_int(const json_t *object, const char *key);
double json_get_number(const json_t *object, const char *key);
gboolean json_get_bool(const json_t *object, const char *key);

/* Adds one to the member, which starts at 0. */
void json_count(json_t *object, const char *key);
