/* The cues of edits and the counts behind them. Stored models depend on these values. */
#include "check.h"
#include "snippet.h"

#include "features/name_uses.h"
#include "score/edit_chance.h"

#include <math.h>

static const char SHELF[] = "import java.util.List;\n"
                            "class Shelf {\n"
                            "    List<String> books;\n"
                            "    int minWidth, maxWidth;\n"
                            "    void clear() { books = null; }\n"
                            "    boolean isBare() { if (books == null) return true; return false; }\n"
                            "    int count(String title, int extra) {\n"
                            "        String key = title.trim();\n"
                            "        if (extra > 0) {\n"
                            "            return books.size() + minWidth;\n"
                            "        }\n"
                            "        return key.length();\n"
                            "    }\n"
                            "}\n";

/* Of a project that is the one file. */
static Cues cues_of(void **state, const char *start, const char *old, const char *text) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "Shelf.java", SHELF, 17);
    g_autoptr(Candidate) candidate = snippet_candidate(snippet, start, old, text);
    g_autoptr(ProjectNgrams) project = project_ngrams_new((NearSources){0}, snippet->locations);
    g_autoptr(Surroundings) surroundings = surroundings_new(candidate->location->statement, project);
    return candidate_edit_features(candidate, surroundings).cues;
}

static void a_new_variable_is_known_by_its_uses(void **state) {
    Cues key = cues_of(state, "return books", "minWidth", "key.length()");
    assert_int_equal(key.of[CUE_VARIABLE + NAME_BEFORE], USE_SET_BY_CALL);
    assert_int_equal(key.of[CUE_VARIABLE + NAME_WITHIN], USE_NONE);
    assert_int_equal(key.of[CUE_VARIABLE + NAME_AFTER], USE_DEREFERENCED);
    assert_int_equal(key.of[CUE_VARIABLE + NAME_TYPE], 12);
    assert_int_equal(key.of[CUE_NAMES], 2);
    Cues extra = cues_of(state, "return books", "minWidth", "extra");
    assert_int_equal(extra.of[CUE_VARIABLE + NAME_BEFORE], USE_COMPARED);
    assert_int_equal(extra.of[CUE_VARIABLE + NAME_CONTROL], 2);
    assert_int_equal(extra.of[CUE_CALL + NAME_KIND], 0);
}

static void a_clause_is_known_by_what_it_adds(void **state) {
    Cues cues = cues_of(state, "if (extra", "extra > 0", "extra > 0 && books != null");
    assert_int_equal(cues.of[CUE_NAMES], 1);
    assert_int_equal(cues.of[CUE_VARIABLE + NAME_CONTROL], 1);
    assert_int_equal(cues.of[CUE_VARIABLE + NAME_HABITS], 1 + 1 + 2);
}

static void the_kinds_of_nodes_keep_their_numbers(void **state) {
    Cues cues = cues_of(state, "if (extra", "extra > 0", "extra >= 0");
    assert_int_equal(cues.of[CUE_NODE], 37);
    assert_int_equal(cues.of[CUE_PARENT], 11);
    assert_int_equal(cues.of[CUE_BODY_END], 20);
    assert_int_equal(NODE_SWITCH_EXPRESSION, 44);
}

static void code_that_the_file_has_surprises_less(void **state) {
    Cues usual = cues_of(state, "if (extra", "extra > 0", "books == null");
    Cues odd = cues_of(state, "if (extra", "extra > 0", "title == key");
    assert_int_equal(usual.of[CUE_MATCH_LEFT], 3);
    assert_int_equal(odd.of[CUE_MATCH_LEFT], 0);
    assert_true(usual.of[CUE_COPIES] > odd.of[CUE_COPIES]);
    assert_true(usual.of[CUE_PROJECT_SURPRISE] < odd.of[CUE_PROJECT_SURPRISE]);
    assert_true(usual.of[CUE_FILE_GAIN] > odd.of[CUE_FILE_GAIN]);
}

static void a_name_may_end_as_the_old_one_does(void **state) {
    assert_int_equal(cues_of(state, "return books", "minWidth", "maxWidth").of[CUE_AFFIXES], 1 + 1 + 16);
    assert_int_equal(cues_of(state, "return books", "minWidth", "extra").of[CUE_AFFIXES], 1);
}

static float surprise_of_last(const Ngrams *ngrams, const char *last, gboolean is_counted) {
    guint64 words[] = {ngram_word("a"), ngram_word("."), ngram_word(last)};
    return ngrams_surprise(ngrams, &(Passage){words, 3, 2, 3, is_counted}).total;
}

static void a_passage_does_not_vouch_for_itself(G_GNUC_UNUSED void **state) {
    g_autoptr(Ngrams) ngrams = ngrams_new(0);
    ngrams_add(ngrams, "a.b; /* a.b */ a.c; a.b;");
    assert_int_equal(ngrams_count(ngrams, (guint64[]){ngram_word("a"), ngram_word("."), ngram_word("b")}, 3),
                     2);
    assert_int_equal(ngrams_count(ngrams, (guint64[]){ngram_word("."), ngram_word("a")}, 2), 0);
    assert_true(surprise_of_last(ngrams, "b", FALSE) < surprise_of_last(ngrams, "c", FALSE));
    assert_float_equal(surprise_of_last(ngrams, "c", TRUE), surprise_of_last(ngrams, "unseen", FALSE), 1e-6);
}

static void a_name_that_a_small_project_lacks_is_still_rare(G_GNUC_UNUSED void **state) {
    g_autoptr(Ngrams) ngrams = ngrams_new(9999);
    ngrams_add(ngrams, "x = y;");
    assert_float_equal(surprise_of_last(ngrams, "unseen", FALSE), log(100000), 1e-4);
}

static void a_suspect_file_counts_once_however_far_it_is(void **state) {
    g_autoptr(Snippet) snippet = snippet_new(*state, "Shelf.java", SHELF, 17);
    g_autofree char *folder = g_build_filename(((Lab *)*state)->scratch, "near", NULL);
    g_mkdir_with_parents(folder, 0700);
    void *place = folder;
    g_free(input_write(&place, "Other.java", "class Other { int maxWidth; }", -1));
    guint64 word = ngram_word("maxWidth");
    for (int copies = 0; copies < 2; copies++) {
        char *roots[] = {folder, NULL};
        g_autoptr(ProjectNgrams) project =
            project_ngrams_new((NearSources){snippet->unit, roots, NULL}, snippet->locations);
        assert_int_equal(ngrams_count(project_ngrams_of_all(project), &word, 1), 2);
        assert_int_equal(ngrams_count(project_ngrams_of_file(project, snippet->unit), &word, 1), 1);
        g_free(input_write(&place, "Shelf.java", SHELF, -1));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_variable_is_known_by_its_uses),
        cmocka_unit_test(a_clause_is_known_by_what_it_adds),
        cmocka_unit_test(the_kinds_of_nodes_keep_their_numbers),
        cmocka_unit_test(code_that_the_file_has_surprises_less),
        cmocka_unit_test(a_name_may_end_as_the_old_one_does),
        cmocka_unit_test(a_passage_does_not_vouch_for_itself),
        cmocka_unit_test(a_name_that_a_small_project_lacks_is_still_rare),
        cmocka_unit_test(a_suspect_file_counts_once_however_far_it_is),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
