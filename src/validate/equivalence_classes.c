#include "validate/equivalence_classes.h"

#include "base/compare.h"
#include "validate/watch.h"

#include <string.h>

/* A smaller class saves less than its watches cost to compile. */
#define LEAST_CLASS 4

/* The watches before one statement. */
typedef struct {
    const Node *statement;
    GPtrArray *expressions; /* watch number N is element N - 1 */
} WatchPoint;

struct EquivalenceClasses {
    Membership *of;
    GArray *points; /* in the order of the text */
    guint written;
};

typedef struct {
    Watch watch;
    guint index;
} Member;

static int by_class(gconstpointer one, gconstpointer other) {
    const Watch *a = one;
    const Watch *b = other;
    int order = strcmp(a->statement->unit->source->path, b->statement->unit->source->path);
    order = order ? order : COMPARE(a->statement->start, b->statement->start);
    return order ? order : strcmp(a->frame, b->frame);
}

static void point_clear(gpointer point) {
    g_ptr_array_unref(((WatchPoint *)point)->expressions);
}

static void add_member(EquivalenceClasses *classes, const Member *member, int number) {
    GArray *points = classes->points;
    if (points->len == 0 ||
        g_array_index(points, WatchPoint, points->len - 1).statement != member->watch.statement)
        g_array_append_val(points,
                           ((WatchPoint){member->watch.statement, g_ptr_array_new_with_free_func(g_free)}));
    GPtrArray *expressions = g_array_index(points, WatchPoint, points->len - 1).expressions;
    guint index = expressions->len;
    if (!g_ptr_array_find_with_equal_func(expressions, member->watch.expression, g_str_equal, &index))
        g_ptr_array_add(expressions, g_strdup(member->watch.expression));
    classes->of[member->index] = (Membership){number, (int)points->len, (int)index + 1};
}

EquivalenceClasses *equivalence_classes_new(const Candidate *const *candidates, guint count) {
    EquivalenceClasses *classes = g_new(EquivalenceClasses, 1);
    *classes =
        (EquivalenceClasses){g_new0(Membership, count), g_array_new(FALSE, FALSE, sizeof(WatchPoint)), 0};
    g_array_set_clear_func(classes->points, point_clear);
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(Member));
    g_array_set_clear_func(members, (GDestroyNotify)watch_clear);
    for (Member member = {.index = 0}; member.index < count; member.index++)
        if (watch_of(candidates[member.index], &member.watch))
            g_array_append_val(members, member);
    g_array_sort(members, by_class);
    const Member *all = (const Member *)members->data;
    for (guint first = 0, end = 0; first < members->len; first = end) {
        while (end < members->len && by_class(&all[first], &all[end]) == 0)
            end++;
        for (guint i = first; end - first >= LEAST_CLASS && i < end; i++)
            add_member(classes, &all[i], (int)first + 1);
    }
    return classes;
}

void equivalence_classes_free(EquivalenceClasses *classes) {
    g_array_unref(classes->points);
    g_free(classes->of);
    g_free(classes);
}

Membership equivalence_classes_of(const EquivalenceClasses *classes, guint index) {
    return classes->of[index];
}

static void write_point(const WatchPoint *point, guint number, GString *out) {
    g_string_append_printf(out, "for(int $k=$watch(%u);$k>0;$k=$next())try{switch($k){", number);
    for (guint i = 0; i < point->expressions->len; i++)
        g_string_append_printf(out, "case %u:$see%s;continue;", i + 1,
                               (const char *)point->expressions->pdata[i]);
    g_string_append(out, "}}catch(java.lang.Throwable $t){}");
}

void equivalence_classes_copy(EquivalenceClasses *classes, const Source *source, guint start, guint end,
                              gboolean with_end, GString *out) {
    while (classes->written < classes->points->len) {
        const WatchPoint *point = &g_array_index(classes->points, WatchPoint, classes->written);
        guint at = point->statement->start;
        if (point->statement->unit->source != source || at > end || (at == end && !with_end))
            break;
        g_string_append_len(out, source->text + start, at - start);
        write_point(point, ++classes->written, out);
        start = at;
    }
    g_string_append_len(out, source->text + start, end - start);
}
