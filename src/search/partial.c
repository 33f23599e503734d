#include "search/partial.h"

#include "search/budget.h"
#include "search/pass.h"
#include "suite/test.h"
#include "validate/confirm.h"

#include <math.h>

#define MOST_PIECES 4

/* What a further piece takes from the weight of the weakest. In another file it may mend another bug. In the
 * same file, two different edits mostly each silence one sign of a fault that neither mends. */
#define IN_OTHER_FILE 1.0
#define IN_SAME_FILE 5.0

/* Copies of the locations that `test` runs, scored as if it were the only one to fail. */
static GPtrArray *locations_for(const SearchInput *input, const Test *test) {
    GPtrArray *own = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < input->locations->len; i++) {
        Location location = *(const Location *)g_ptr_array_index(input->locations, i);
        if (!location_is_run_by(&location, test->index))
            continue;
        location.score = 1 / sqrt(1 + suite_count_passing(input->suite, location.tests));
        g_ptr_array_add(own, g_memdup2(&location, sizeof location));
    }
    return own;
}

/* Gives `found` the best patch for the one test, if there is any. */
static gboolean find_piece(const SearchInput *input, const Test *test, Deadline deadline, Result *result,
                           Result *found, GError **error) {
    g_autoptr(GPtrArray) locations = locations_for(input, test);
    g_autoptr(GPtrArray) failing = g_ptr_array_new();
    g_ptr_array_add(failing, (gpointer)test);
    Suite narrowed = *input->suite;
    narrowed.failing = failing;
    observer_phase(input->observer, "Looking for an edit that mends %s alone", test->name);
    Pass pass = {input, &narrowed, locations, .wanted = 1, .deadline = deadline};
    g_autoptr(PlausibleSet) plausible = pass_run(&pass, result, error);
    if (plausible)
        plausible_set_report(plausible, found);
    return plausible != NULL;
}

static gboolean overlap(const GArray *edits, const GArray *others) {
    for (guint i = 0; i < edits->len; i++) {
        for (guint k = 0; k < others->len; k++) {
            const Edit *a = &g_array_index(edits, Edit, i);
            const Edit *b = &g_array_index(others, Edit, k);
            if (a->source == b->source && a->start < b->end && b->start < a->end)
                return TRUE;
        }
    }
    return FALSE;
}

static double cost_of_joining(const Patch *whole, const Patch *piece) {
    if (g_str_equal(whole->code, piece->code))
        return 0;
    const Source *source = g_array_index(whole->edits, Edit, 0).source;
    return g_array_index(piece->edits, Edit, 0).source == source ? IN_SAME_FILE : IN_OTHER_FILE;
}

static void join(Patch *whole, const Patch *piece) {
    if (!whole->edits) {
        *whole = *piece;
        whole->edits = edits_new();
        whole->code = g_strdup(piece->code);
    } else {
        whole->weight = MIN(whole->weight, piece->weight) - cost_of_joining(whole, piece);
        whole->grounds.pieces++;
        whole->grounds.doubts |= piece->grounds.doubts;
    }
    for (guint i = 0; i < piece->edits->len; i++) {
        Edit edit = g_array_index(piece->edits, Edit, i);
        edit.text = g_strdup(edit.text);
        g_array_append_val(whole->edits, edit);
    }
}

static gboolean confirm(const SearchInput *input, const Patch *patch, Judgement *judgement, Stats *stats,
                        GError **error) {
    gint64 start = g_get_monotonic_time();
    PlainPatch plain = {patch->edits, NULL};
    observer_phase(input->observer, "Confirming the edits together %s", confirm_describe(input->suite));
    gboolean has_run =
        confirm_patch(input->suite, &plain, judgement, NULL, budget_for_confirmation(input, TRUE), error);
    stats->seconds.confirm += seconds_since(start);
    return has_run;
}

gboolean pieces_search(const SearchInput *input, Deadline deadline, Result *result, Patch *patch,
                       GError **error) {
    g_autoptr(GPtrArray) mended = g_ptr_array_new();
    Judgement judgement = {.verdict = VERDICT_STILL_FAILS, .culprit = input->suite->failing->pdata[0]};
    guint64 plausible = result->stats.plausible;
    gboolean has_run = TRUE;
    *patch = (Patch){0};
    while (has_run && judgement.verdict == VERDICT_STILL_FAILS && mended->len < MOST_PIECES &&
           !g_ptr_array_find(mended, judgement.culprit, NULL)) {
        g_ptr_array_add(mended, (gpointer)judgement.culprit);
        gboolean is_last = mended->len == MIN(MOST_PIECES, input->suite->failing->len);
        g_autoptr(Result) found = result_new();
        has_run = find_piece(input, judgement.culprit, deadline_share(deadline, is_last ? 1 : 0.5), result,
                             found, error);
        const Patch *piece = found->patches->len ? &g_array_index(found->patches, Patch, 0) : NULL;
        if (!piece || (patch->edits && overlap(patch->edits, piece->edits)))
            break;
        join(patch, piece);
        has_run = confirm(input, patch, &judgement, &result->stats, error);
    }
    gboolean is_whole = has_run && judgement.verdict == VERDICT_PLAUSIBLE;
    result->stats.plausible = plausible + is_whole;
    if (!is_whole)
        patch_clear(patch);
    return has_run;
}
