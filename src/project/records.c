#include "project/records.h"

#include "project/strings.h"

json_t *records_parse(const char *text) {
    json_t *records = json_array();
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++)
        if (**line)
            json_array_append_new(records, json_loads(*line, 0, NULL));
    return records;
}

void record_add_strings(GStrv *strings, const json_t *record, const char *key) {
    g_auto(GStrv) more = json_to_strv(json_object_get(record, key));
    strings_extend(strings, more);
}

gboolean record_has_goal(const json_t *record, const char *goal) {
    return g_strcmp0(json_get_string(record, "goal"), goal) == 0;
}

static void add_roots(const Project *project, const json_t *record, const char *key, GStrv *roots) {
    g_auto(GStrv) all = json_to_strv(json_object_get(record, key));
    for (char **root = all; *root; root++) {
        g_autofree char *path = g_canonicalize_filename(*root, json_get_string(record, "folder"));
        const char *relative = path_below(project->root, path);
        if (relative && path_exists(project->folder, relative) &&
            !path_below(json_get_string(record, "buildFolder"), path) && !strings_contain(*roots, path))
            strings_add(roots, path);
    }
}

void record_set_roots(const Build *build, const json_t *record, Module *module) {
    add_roots(build->project, record, "sourceRoots", &module->source_roots);
    add_roots(build->project, record, "testRoots", &module->test_roots);
}
