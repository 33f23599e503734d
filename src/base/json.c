#include "base/json.h"

#include "base/error.h"
#include "base/files.h"

json_t *json_from_strv(char *const *strings) {
    json_t *array = json_array();
    for (; strings && *strings; strings++)
        json_array_append_new(array, json_string(*strings));
    return array;
}

GStrv json_to_strv(const json_t *array) {
    g_autoptr(GStrvBuilder) strings = g_strv_builder_new();
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            g_strv_builder_add(strings, json_string_value(json_array_get(array, i)));
    return g_strv_builder_end(strings);
}

const char *json_get_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

gint64 json_get_int(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

gboolean json_write_file(const char *path, const json_t *value, GError **error) {
    g_autofree char *text = json_dumps(value, JSON_COMPACT);
    return text ? file_write(path, text, strlen(text), error)
                : fail(error, ERROR_USAGE,
                       "a path or an argument is not valid UTF-8. Rename it, or set TMPDIR.");
}

double json_get_number(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

gboolean json_get_bool(const json_t *object, const char *key) {
    return json_is_true(json_object_get(object, key));
}

void json_count(json_t *object, const char *key) {
    json_object_set_new(object, key, json_integer(json_get_int(object, key) + 1));
}
