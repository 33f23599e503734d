#include "search/cause.h"

#include "base/compare.h"
#include "base/error.h"
#include "localize/locate.h"
#include "search/undo_trial.h"
#include "suite/test.h"

/* Most causes are one hunk, so this many of the most suspicious are first undone alone. */
#define MOST_SINGLES 8
/* Each that stays red costs a JVM. */
#define MOST_TESTS 20

typedef struct {
    UndoInput bench;
    RecentChange *change;
    GPtrArray *tests;  /* which an undoing must turn green */
    GHashTable *tried; /* the sets that did not, as GBytes */
} Inquiry;

/* A set of hunks is a GArray of SuspectHunk, most suspicious first. */
typedef struct {
    guint hunk;
    guint suspicion; /* in thousandths */
} SuspectHunk;

static void mark(RecentChange *change, const GArray *set) {
    for (guint i = 0; i < change->hunks->len; i++)
        g_array_index(change->hunks, Hunk, i).is_cause = FALSE;
    for (guint i = 0; set && i < set->len; i++)
        g_array_index(change->hunks, Hunk, g_array_index(set, SuspectHunk, i).hunk).is_cause = TRUE;
}

/* If undoing the set turns the tests green, it becomes `*cause`, which may be NULL before. Takes `set`. */
static gboolean try_set(Inquiry *inquiry, GArray *set, GArray **cause, GError **error) {
    g_autoptr(GArray) own = set;
    if (own->len == 0 ||
        !g_hash_table_add(inquiry->tried, g_bytes_new(own->data, own->len * sizeof(SuspectHunk))))
        return TRUE;
    mark(inquiry->change, own);
    g_autoptr(GArray) edits = recent_change_undo_cause(inquiry->change);
    g_auto(UndoOutcome) outcome = {0};
    observer_status(inquiry->bench.suite->observer, "undoing %u of %u hunks", own->len,
                    inquiry->change->hunks->len);
    if (!undo_trial(&inquiry->bench, edits, inquiry->tests, TRUE, &outcome, error))
        return FALSE;
    if (outcome.passing->len == inquiry->tests->len) {
        g_clear_pointer(cause, g_array_unref);
        *cause = g_steal_pointer(&own);
    }
    return TRUE;
}

/* The members from `first` up to `end`, or all the others. */
static GArray *slice(const GArray *set, guint first, guint end, gboolean is_inside) {
    GArray *part = g_array_new(FALSE, FALSE, sizeof(SuspectHunk));
    for (guint i = 0; i < set->len; i++)
        if ((i >= first && i < end) == is_inside)
            g_array_append_val(part, g_array_index(set, SuspectHunk, i));
    return part;
}

/* The highest Ochiai in or beside the hunk. One that no failing test runs may still be a declaration. */
static guint suspicion_of(const Suite *suite, const Hunk *hunk) {
    const CoveredFile *file = suite_find_file(suite, hunk->file->now->path);
    guint first = 0;
    guint last = 0;
    hunk_lines(hunk, &first, &last);
    guint reach = hunk->gap.new_first == hunk->gap.new_end ? 2 : 0;
    double most = 0;
    for (guint i = 0; file && i < file->lines->len; i++) {
        const CoveredLine *line = &g_array_index(file->lines, CoveredLine, i);
        if (line->line + reach >= first && line->line <= last + reach)
            most = MAX(most, ochiai(suite, line->tests));
    }
    return hunk->is_support ? 0 : 1 + (file != NULL) + (guint)(1000 * most);
}

static int most_suspicious_first(gconstpointer one, gconstpointer other) {
    return COMPARE(((const SuspectHunk *)other)->suspicion, ((const SuspectHunk *)one)->suspicion);
}

static GArray *all_hunks(const Inquiry *inquiry) {
    GArray *set = g_array_new(FALSE, FALSE, sizeof(SuspectHunk));
    for (guint i = 0; i < inquiry->change->hunks->len; i++) {
        SuspectHunk member = {
            i, suspicion_of(inquiry->bench.suite, &g_array_index(inquiry->change->hunks, Hunk, i))};
        g_array_append_val(set, member);
    }
    g_array_sort(set, most_suspicious_first);
    return set;
}

static gboolean try_singles(Inquiry *inquiry, const GArray *all, GArray **cause, GError **error) {
    for (guint i = 0; i < MIN(all->len, MOST_SINGLES) && !(*cause && (*cause)->len == 1); i++)
        if (!try_set(inquiry, slice(all, i, i + 1, TRUE), cause, error))
            return FALSE;
    return TRUE;
}

/* Leaves out ever shorter runs of hunks, the least suspicious first, and single ones until none can go: one
 * may be needed only so that another compiles. */
static gboolean shrink(Inquiry *inquiry, GArray **cause, GError **error) {
    for (guint run = ((*cause)->len + 1) / 2; (*cause)->len > 1; run = (run + 1) / 2) {
        guint before = (*cause)->len;
        for (guint end = before; end > 0; end -= MIN(end, run))
            if (!try_set(inquiry, slice(*cause, end - MIN(end, run), end, FALSE), cause, error))
                return FALSE;
        if (run == 1 && (*cause)->len == before)
            break;
    }
    return TRUE;
}

/* `is_whole_green` if undoing all of the hunks is known to turn the tests green. */
static gboolean narrow_down(Inquiry *inquiry, gboolean is_whole_green, GError **error) {
    RecentChange *change = inquiry->change;
    g_hash_table_remove_all(inquiry->tried);
    g_autoptr(GArray) all = all_hunks(inquiry);
    g_autoptr(GArray) cause = is_whole_green && all->len > 0 ? g_array_ref(all) : NULL;
    change->is_minimal = try_singles(inquiry, all, &cause, error) &&
                         (cause || try_set(inquiry, g_array_ref(all), &cause, error)) &&
                         (!cause || shrink(inquiry, &cause, error));
    mark(change, cause);
    if (cause) {
        change->status = CAUSE_FOUND;
        g_ptr_array_extend(change->broken, inquiry->tests, NULL, NULL);
    }
    return change->is_minimal;
}

static CauseStatus status_if_red(RecentChange *change) {
    guint added = 0;
    for (guint i = 0; i < change->red_before->len; i++)
        added += recent_change_adds_test(change, ((const Test *)change->red_before->pdata[i])->name);
    if (added == change->red_before->len)
        return CAUSE_NEW_TESTS;
    /* No hunk stands for these new files, so they have not been undone. */
    for (guint i = 0; change->hunks->len == 0 && i < change->files->len; i++)
        g_ptr_array_add(change->others,
                        g_strdup(((const ChangedSource *)change->files->pdata[i])->now->path));
    return change->others->len > 0 ? CAUSE_ELSEWHERE : CAUSE_RED_BEFORE;
}

/* Keeps in `inquiry->tests` those that pass with the old sources, if any do. */
static gboolean try_old_sources(Inquiry *inquiry, gboolean has_renames, gboolean *is_green, GError **error) {
    RecentChange *change = inquiry->change;
    g_auto(UndoOutcome) old = {0};
    if (change->hunks->len + has_renames == 0)
        old = (UndoOutcome){.compiles = TRUE, .passing = g_ptr_array_new()};
    else if (!undo_trial(&inquiry->bench, NULL, inquiry->tests, FALSE, &old, error))
        return FALSE;
    for (guint i = 0; old.compiles && i < inquiry->tests->len; i++)
        if (!g_ptr_array_find(old.passing, inquiry->tests->pdata[i], NULL))
            g_ptr_array_add(change->red_before, inquiry->tests->pdata[i]);
    change->alters_failure = old.alters_failure;
    *is_green = old.passing->len > 0;
    if (old.compiles && !*is_green)
        change->status = status_if_red(change);
    for (guint i = 0; *is_green && i < change->red_before->len; i++)
        g_ptr_array_remove(inquiry->tests, change->red_before->pdata[i]);
    return TRUE;
}

static gboolean inquire(Inquiry *inquiry, GError **error) {
    RecentChange *change = inquiry->change;
    gboolean has_renames = recent_change_compare(change, TRUE);
    gboolean is_green = FALSE;
    if (!try_old_sources(inquiry, has_renames, &is_green, error))
        return FALSE;
    /* A new test may need one part of the change, and be broken by another. */
    if (change->status != CAUSE_RED_BEFORE && !narrow_down(inquiry, is_green && !has_renames, error))
        return FALSE;
    if (change->status == CAUSE_FOUND && !is_green)
        g_ptr_array_set_size(change->red_before, 0);
    if (change->status == CAUSE_FOUND || !is_green || !has_renames)
        return TRUE;
    /* So a new name is itself the fault, as of a method that no longer overrides. */
    recent_change_compare(change, FALSE);
    return narrow_down(inquiry, FALSE, error);
}

gboolean cause_find(RecentChange *change, const Suite *suite, Compiler *compiler, Deadline deadline,
                    GError **error) {
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    for (guint i = 0; i < MIN(suite->failing->len, MOST_TESTS); i++)
        g_ptr_array_add(tests, suite->failing->pdata[i]);
    g_autoptr(GHashTable) tried =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GError) failure = NULL;
    if (inquire(&(Inquiry){{suite, change, compiler, deadline}, change, tests, tried}, &failure) ||
        g_error_matches(failure, JELIXIR_ERROR, ERROR_DEADLINE))
        return TRUE;
    if (g_error_matches(failure, JELIXIR_ERROR, ERROR_PROJECT)) {
        observer_notice(suite->observer, "the search for the cause ended early: %s", failure->message);
        return TRUE;
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}
