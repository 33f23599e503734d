#include "report/result.h"

#include "base/terminal.h"

Patch patch_copy(const Patch *patch) {
    Patch copy = *patch;
    copy.edits = edits_new();
    edits_append(copy.edits, patch->edits);
    copy.code = g_strdup(patch->code);
    copy.features = features_copy(&patch->features);
    return copy;
}

void patch_clear(Patch *patch) {
    g_clear_pointer(&patch->edits, g_array_unref);
    features_clear(&patch->features);
    g_clear_pointer(&patch->code, g_free);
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
    result->patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    g_array_set_clear_func(result->patches, (GDestroyNotify)patch_clear);
    result->rivals = g_array_new(FALSE, FALSE, sizeof(Patch));
    g_array_set_clear_func(result->rivals, (GDestroyNotify)patch_clear);
    result->suspects = g_array_new(FALSE, FALSE, sizeof(Suspect));
    return result;
}

void result_free(Result *result) {
    if (!result)
        return;
    g_free(result->error);
    g_free(result->folder);
    g_ptr_array_unref(result->failing_tests);
    g_array_unref(result->patches);
    g_array_unref(result->rivals);
    partial_patch_clear(&result->partial);
    g_array_unref(result->suspects);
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
    gboolean adds_next_line = first->start == first->end && strspn(first->text, "\r\n") > 0;
    *line = source_line_of(first->source, first->start) + adds_next_line;
    return first->source;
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
    return g_strdup_printf(
        "Tried %" G_GUINT64_FORMAT " candidate%s at %u statement%s in %.1f s; %" G_GUINT64_FORMAT
        " passed %s tests%s.",
        stats->validated, text_plural(stats->validated), stats->locations, text_plural(stats->locations),
        stats_total_seconds(stats), stats->plausible, result->partial.patch.edits ? "all the" : "the",
        !is_unconfirmed         ? ""
        : result->has_held_back ? ", but none is likely to be right"
                                : ", but none was confirmed");
}

GStrv patch_describe_grounds(const Patch *patch) {
    const Grounds *grounds = &patch->grounds;
    GPtrArray *lines = g_ptr_array_new();
    if (patch->parts > 1)
        g_ptr_array_add(lines,
                        g_strdup_printf("It joins %u edits, each found for one failing test. Of the first:",
                                        patch->parts));
    if (grounds->are_known) {
        g_ptr_array_add(
            lines,
            g_strdup_printf(
                "The statement had %.2g%% of the suspicion, and this edit a chance of 1 in %.0f there.",
                MIN(100 * grounds->place, 99), 1 / grounds->edit));
        guint count = grounds->passing_tests;
        g_ptr_array_add(lines, count > 1 ? g_strdup_printf("%u passing tests run it.", count)
                                         : g_strdup_printf("%s passing test runs it.", count ? "One" : "No"));
    }
    for (guint i = 0; i < patch->features.count; i++)
        if (patch->features.values[i].feature->sentence)
            g_ptr_array_add(lines, g_strdup(patch->features.values[i].feature->sentence));
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}

double stats_total_seconds(const Stats *stats) {
    return stats->seconds.build + stats->seconds.locate + stats->seconds.search + stats->seconds.confirm;
}
