#include "report/result.h"

#include "base/terminal.h"
#include "features/slip.h"

Patch patch_copy(const Patch *patch) {
    Patch copy = *patch;
    copy.edits = edits_new();
    edits_append(copy.edits, patch->edits);
    copy.code = g_strdup(patch->code);
    copy.distinction = g_strdup(patch->distinction);
    copy.features = features_copy(&patch->features);
    copy.grounds.failure = g_strdup(patch->grounds.failure);
    copy.grounds.behaviour = behaviour_copy(patch->grounds.behaviour);
    copy.grounds.sibling_lines =
        patch->grounds.sibling_lines ? g_array_ref(patch->grounds.sibling_lines) : NULL;
    return copy;
}

void patch_clear(Patch *patch) {
    g_clear_pointer(&patch->edits, g_array_unref);
    features_clear(&patch->features);
    g_clear_pointer(&patch->code, g_free);
    g_clear_pointer(&patch->distinction, g_free);
    g_clear_pointer(&patch->grounds.failure, g_free);
    g_clear_pointer(&patch->grounds.behaviour, behaviour_free);
    g_clear_pointer(&patch->grounds.sibling_lines, g_array_unref);
}

void patches_move(GArray *from, guint first, GArray *to) {
    for (guint i = first; i < from->len; i++) {
        g_array_append_val(to, g_array_index(from, Patch, i));
        g_array_index(from, Patch, i) = (Patch){0};
    }
    g_array_set_size(from, MIN(first, from->len));
}

guint patches_place_of(const GArray *patches, const Patch *patch) {
    guint place = 0;
    while (place < patches->len && g_array_index(patches, Patch, place).weight >= patch->weight)
        place++;
    return place;
}

void result_insert_patch(Result *result, guint place, const Patch *patch, guint wanted) {
    GArray *patches = result->patches;
    g_array_insert_vals(patches, place, (Patch[]){patch_copy(patch)}, 1);
    if (patches->len <= wanted)
        return;
    g_array_prepend_vals(result->rivals, (Patch[]){patch_copy(&g_array_index(patches, Patch, wanted))}, 1);
    g_array_set_size(patches, wanted);
}

static GArray *patches_new(void) {
    GArray *patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    g_array_set_clear_func(patches, (GDestroyNotify)patch_clear);
    return patches;
}

void partial_patch_clear(PartialPatch *partial) {
    patch_clear(&partial->patch);
    g_clear_pointer(&partial->mends, g_ptr_array_unref);
    g_clear_pointer(&partial->still_failing, g_ptr_array_unref);
}

Result *result_new(void) {
    Result *result = g_new0(Result, 1);
    result->outcome = OUTCOME_NO_PATCH;
    result->failing_tests = g_ptr_array_new_with_free_func(g_free);
    result->patches = patches_new();
    result->rivals = patches_new();
    result->guesses = patches_new();
    result->suspects = g_array_new(FALSE, FALSE, sizeof(Suspect));
    return result;
}

void result_free(Result *result) {
    if (!result)
        return;
    g_free(result->error);
    g_free(result->folder);
    g_free(result->path_prefix);
    g_ptr_array_unref(result->failing_tests);
    g_array_unref(result->patches);
    g_array_unref(result->rivals);
    g_array_unref(result->guesses);
    partial_patch_clear(&result->partial);
    g_array_unref(result->suspects);
    json_decref(result->change);
    json_decref(result->recording);
    g_free(result->run);
    g_free(result);
}

const char *outcome_name(Outcome outcome) {
    static const char *const names[] = {
        [OUTCOME_REPAIRED] = "repaired",
        [OUTCOME_NO_PATCH] = "no_patch",
        [OUTCOME_ERROR] = "error",
        [OUTCOME_NOTHING_TO_REPAIR] = "nothing_to_repair",
    };
    return names[outcome];
}

Outcome outcome_from_name(const char *name) {
    for (Outcome outcome = 0; outcome <= OUTCOME_NOTHING_TO_REPAIR; outcome++)
        if (g_str_equal(name, outcome_name(outcome)))
            return outcome;
    return OUTCOME_ERROR;
}

const Source *patch_place(const Patch *patch, guint *line) {
    g_autoptr(GPtrArray) sources = edits_sources(patch->edits);
    g_autoptr(GPtrArray) edits = edits_of_source(patch->edits, sources->pdata[0]);
    const Edit *first = edits->pdata[0];
    /* An edit of whole lines may begin with the end of the line before them. */
    gboolean is_at_line_end =
        first->start == first->end || strspn(first->source->text + first->start, "\r\n") > 0;
    gboolean keeps_line = *first->text ? strspn(first->text, "\r\n") > 0 : first->start < first->end;
    *line = source_line_of(first->source, first->start) + (is_at_line_end && keeps_line);
    return first->source;
}

char *result_path(const Result *result, const char *path) {
    return g_build_filename(result->path_prefix ? result->path_prefix : "", path, NULL);
}

Contender patch_as_contender(const Patch *patch) {
    guint line = 0;
    return (Contender){patch->weight, statement_key(patch_place(patch, &line)->path, patch->statement),
                       patch->spellings, features_edit_change(&patch->features)};
}

const char *result_headline(const Result *result) {
    static const char *const headlines[] = {
        [OUTCOME_REPAIRED] = "Repaired",
        [OUTCOME_NO_PATCH] = "No patch found",
        [OUTCOME_ERROR] = "The repair could not run",
        [OUTCOME_NOTHING_TO_REPAIR] = "Nothing to repair",
    };
    if (result->partial.patch.edits)
        return "Partly repaired";
    if (result->outcome == OUTCOME_NO_PATCH && result->guesses->len > 0)
        return "No likely patch found";
    return result->outcome == OUTCOME_NO_PATCH && result->out_of_time ? "No patch found in the time allowed"
                                                                      : headlines[result->outcome];
}

const char *green_suite_describe(gboolean has_gaps) {
    return has_gaps ? "No targeted test fails, but some tests did not run or were set aside"
                    : "Every test passes";
}

char *result_describe_effort(const Result *result) {
    if (result->outcome == OUTCOME_NOTHING_TO_REPAIR)
        return g_strdup_printf("%s. Add a test that fails because of the bug, then run jelixir again.",
                               green_suite_describe(result->has_gaps));
    const Stats *stats = &result->stats;
    gboolean is_unconfirmed = stats->plausible > 0 && result->patches->len == 0;
    g_autofree char *stopped = stats->stopped == 0
                                   ? g_strdup("")
                                   : g_strdup_printf(" %" G_GUINT64_FORMAT " ran too long, and %s stopped.",
                                                     stats->stopped, stats->stopped == 1 ? "was" : "were");
    return g_strdup_printf(
        "Tried %" G_GUINT64_FORMAT " candidate%s at %u statement%s in %.1f s; %" G_GUINT64_FORMAT
        " passed %s tests%s.%s",
        stats->validated, text_plural(stats->validated), stats->locations, text_plural(stats->locations),
        stats_total_seconds(stats), stats->plausible, result->partial.patch.edits ? "all the" : "the",
        !is_unconfirmed         ? ""
        : result->has_held_back ? ", but none is likely to be right"
                                : ", but none was confirmed",
        stopped);
}

double stats_total_seconds(const Stats *stats) {
    return stats->seconds.build + stats->seconds.locate + stats->seconds.search + stats->seconds.confirm;
}
