#include "tools/bench/summary.h"

#include "corpus/columns.h"

static const char *const PATCH_COUNTS[] = {"correct", "wrong", "unlabelled", NULL};
static const char *const BUG_COUNTS[] = {"bugs",     "correct", "wrong",   "unlabelled",
                                         "no_patch", "failed",  "not_run", NULL};

static json_t *counts_new(const char *const *names) {
    json_t *counts = json_object();
    for (; *names; names++)
        json_object_set_new(counts, *names, json_integer(0));
    return counts;
}

static json_t *group_of(json_t *groups, const char *name, const char *const *counts) {
    if (!json_object_get(groups, name))
        json_object_set_new(groups, name, counts_new(counts));
    return json_object_get(groups, name);
}

json_t *summary_new(void) {
    return json_pack("{si s[] s{} s{} so}", "version", 1, "bugs", "projects", "schemas", "total",
                     counts_new(BUG_COUNTS));
}

static void add_patches(json_t *row, const Bug *bug, const json_t *record, const Labels *labels) {
    const json_t *patches = json_object_get(json_object_get(record, "repair"), "patches");
    for (size_t i = 0; i < json_array_size(patches); i++) {
        const json_t *patch = json_array_get(patches, i);
        const char *fingerprint = json_get_string(patch, "fingerprint");
        Label label = labels_judge(labels, bug, record, fingerprint);
        if (i == 0)
            json_object_update_new(row, json_pack("{ss ss* ss ss ss*}", "verdict", label.verdict, "reason",
                                                  label.reason, "schema", json_get_string(patch, "schema"),
                                                  "fingerprint", fingerprint, "diff",
                                                  json_get_string(patch, "diff")));
        if (verdict_is_correct(label.verdict)) {
            json_object_set_new(row, "correct_rank", json_integer((json_int_t)i + 1));
            return;
        }
    }
}

static json_t *row_new(const Bug *bug, const json_t *record, const Labels *labels) {
    const json_t *repair = json_object_get(record, "repair");
    json_t *row = json_pack("{ss ss ss sO* sO*}", "name", bug->name, "project", bug->project, "outcome",
                            record ? json_get_string(record, "outcome") : "not_run", "seconds",
                            json_object_get(record, "seconds"), "stats", json_object_get(repair, "stats"));
    add_patches(row, bug, record, labels);
    return row;
}

/* Which of BUG_COUNTS the row adds to. */
static const char *column_of(const json_t *row) {
    const char *verdict = json_get_string(row, "verdict");
    const char *outcome = json_get_string(row, "outcome");
    if (verdict)
        return verdict_is_correct(verdict) ? "correct" : verdict;
    return g_str_equal(outcome, "no_patch") || g_str_equal(outcome, "not_run") ? outcome : "failed";
}

void summary_add(json_t *summary, const Bug *bug, const json_t *record, const Labels *labels) {
    json_t *row = row_new(bug, record, labels);
    json_array_append_new(json_object_get(summary, "bugs"), row);
    json_t *groups[] = {group_of(json_object_get(summary, "projects"), bug->project, BUG_COUNTS),
                        json_object_get(summary, "total")};
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        json_count(groups[i], "bugs");
        json_count(groups[i], column_of(row));
    }
    const char *schema = json_get_string(row, "schema");
    if (schema)
        json_count(group_of(json_object_get(summary, "schemas"), schema, PATCH_COUNTS), column_of(row));
}

static void append_cell(GString *rows, const json_t *value) {
    if (json_is_integer(value))
        g_string_append_printf(rows, "\t%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        g_string_append_printf(rows, "\t%.1f", json_real_value(value));
    else
        g_string_append_printf(rows, "\t%s", json_is_string(value) ? json_string_value(value) : "-");
}

static void append_row(GString *rows, const char *name, const json_t *object, const char *const *members) {
    g_string_append_printf(rows, "\n%s", name);
    for (; *members; members++) {
        const json_t *value = json_object_get(object, *members);
        append_cell(rows, value ? value : json_object_get(json_object_get(object, "stats"), *members));
    }
}

static GString *heading_new(const char *first, const char *const *members) {
    GString *rows = g_string_new(first);
    for (; *members; members++)
        g_string_append_printf(rows, "\t%s", *members);
    g_strdelimit(rows->str, "_", ' ');
    return rows;
}

static char *bug_rows(const json_t *bugs) {
    static const char *const MEMBERS[] = {"outcome",      "verdict", "schema",    "fingerprint",
                                          "correct_rank", "seconds", "validated", NULL};
    GString *rows = heading_new("bug", MEMBERS);
    for (size_t i = 0; i < json_array_size(bugs); i++)
        append_row(rows, json_get_string(json_array_get(bugs, i), "name"), json_array_get(bugs, i), MEMBERS);
    return g_string_free(rows, FALSE);
}

static char *group_rows(const char *kind, json_t *groups, const json_t *total, const char *const *members) {
    GString *rows = heading_new(kind, members);
    const char *name = NULL;
    const json_t *group = NULL;
    json_object_foreach(groups, name, group) {
        append_row(rows, name, group, members);
    }
    append_row(rows, "total", total, members);
    return g_string_free(rows, FALSE);
}

GStrv summary_tables(json_t *summary) {
    const json_t *total = json_object_get(summary, "total");
    char *tables[] = {bug_rows(json_object_get(summary, "bugs")),
                      group_rows("project", json_object_get(summary, "projects"), total, BUG_COUNTS),
                      group_rows("schema", json_object_get(summary, "schemas"), total, PATCH_COUNTS), NULL};
    return g_memdup2(tables, sizeof tables);
}

char *summary_text(json_t *summary) {
    GString *text = g_string_new(NULL);
    g_auto(GStrv) tables = summary_tables(summary);
    for (GStrv table = tables; *table; table++)
        columns_append(g_string_append(text, table == tables ? "" : "\n"), *table);
    return g_string_free(text, FALSE);
}
