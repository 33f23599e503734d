#include "check.h"
#include "snippet.h"

#include "tools/train/edit_match.h"

/* Whether the candidate that writes `made` for `old` counts as the fix that writes `fixed`. */
static gboolean counts_as(const Lab *lab, const char *old, const char *made, const char *fixed) {
    static const char FRAME[] = "class A { Object f(String s, boolean p, boolean q) { return %s; } }";
    g_autofree char *before = g_strdup_printf(FRAME, old);
    g_autofree char *after = g_strdup_printf(FRAME, fixed);
    g_autoptr(Snippet) snippet = snippet_new(lab, "A.java", before, 17);
    const Location *location = snippet_location(snippet, "return");
    const Node *value = location->statement + 1;
    Rewrite rewrite = {
        REWRITE_REPLACE, value, {value->unit->source, value->start, value->end, g_strdup(made)}};
    g_autoptr(GPtrArray) candidates = candidates_new();
    g_ptr_array_add(candidates, candidate_new(location, &rewrite, 1));
    g_autoptr(GPtrArray) revisions = g_ptr_array_new_with_free_func((GDestroyNotify)revision_free);
    g_ptr_array_add(revisions, revision_new("A.java", before, after));
    g_autoptr(Change) change = change_of(revisions);
    return fix_among(candidates, change, location->statement) != NULL;
}

static void a_new_clause_may_stand_anywhere(void **state) {
    assert_true(counts_as(*state, "p", "s != null && p", "p && (s != null)"));
    assert_false(counts_as(*state, "p", "s == null && p", "p && s != null"));
    assert_false(counts_as(*state, "p", "p || q", "p && q"));
}

static void a_new_choice_may_be_either_way_round(void **state) {
    assert_true(counts_as(*state, "s.trim()", "s == null ? null : s.trim()", "s != null ? s.trim() : null"));
}

static void a_package_is_overlooked(void **state) {
    assert_true(counts_as(*state, "s", "java.util.List.of(s)", "List.of(s)"));
}

static void parentheses_count_where_nothing_else_changes(void **state) {
    assert_true(counts_as(*state, "p && q || p", "p && (q || p)", "p && (q || p)"));
    assert_false(counts_as(*state, "p && q || p", "p && (q || p)", "(p && q) || p"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_clause_may_stand_anywhere),
        cmocka_unit_test(a_new_choice_may_be_either_way_round),
        cmocka_unit_test(a_package_is_overlooked),
        cmocka_unit_test(parentheses_count_where_nothing_else_changes),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
