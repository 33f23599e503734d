/* Why to believe a patch, in sentences that a developer can check. */
#include "base/terminal.h"
#include "report/result.h"

/* Takes `sentence`, which may quote a test's or the program's own text. */
static void add(GStrvBuilder *lines, char *sentence) {
    g_autofree char *taken = sentence;
    g_autofree char *plain = text_neutralise_line(taken);
    g_strv_builder_add(lines, plain);
}

static char *describe_difference(const Behaviour *seen) {
    if (!seen->old_code)
        return g_strdup_printf("In that test the new condition `%s` is %s.", seen->new_code, seen->new_value);
    if (g_str_equal(seen->new_code, seen->new_value))
        return g_strdup_printf("In that test `%s` was %s.", seen->old_code, seen->old_value);
    if (g_str_equal(seen->old_code, seen->old_value))
        return g_strdup_printf("In that test `%s` is %s, in place of %s.", seen->new_code, seen->new_value,
                               seen->old_value);
    return g_strdup_printf("In that test `%s` was %s, and `%s` is %s.", seen->old_code, seen->old_value,
                           seen->new_code, seen->new_value);
}

static char *describe_passing(const Grounds *grounds) {
    const Behaviour *seen = grounds->behaviour;
    guint count = grounds->passing_tests;
    GString *sentence = g_string_new(count == 0 ? "No passing test runs it" : "One passing test runs it");
    if (count > 1)
        g_string_printf(sentence, "%u passing tests run it", count);
    if (seen && seen->passing_tests > 0 && seen->changed_tests == 0)
        g_string_append(sentence, ", and the edit made no difference");
    else if (seen && seen->passing_tests > 0)
        g_string_append_printf(sentence, ", and the edit made a difference that %u did not notice",
                               seen->changed_tests);
    if (seen && seen->passing_tests > 0 && seen->passing_tests < count)
        g_string_append_printf(sentence, " (%u compared)", seen->passing_tests);
    return g_string_free(g_string_append_c(sentence, '.'), FALSE);
}

static char *describe_siblings(const GArray *lines) {
    GString *sentence = g_string_new(lines->len > 1 ? "It leaves the same code at lines "
                                                    : "It leaves the same code at line ");
    for (guint i = 0; i < lines->len; i++)
        g_string_append_printf(sentence, "%s%u",
                               i == 0               ? ""
                               : i + 1 < lines->len ? ", "
                                                    : " and ",
                               g_array_index(lines, guint, i));
    return g_string_free(g_string_append(sentence, ". Check whether that has the same fault."), FALSE);
}

GStrv patch_describe_grounds(const Patch *patch) {
    const Grounds *grounds = &patch->grounds;
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    if (patch->parts > 1)
        add(lines, g_strdup_printf("It joins %u edits, each found for one failing test. Of the first:",
                                   patch->parts));
    if (grounds->failure)
        add(lines, g_strdup(grounds->failure));
    if (grounds->behaviour && grounds->behaviour->new_value)
        add(lines, describe_difference(grounds->behaviour));
    if (grounds->are_known)
        add(lines, describe_passing(grounds));
    for (guint i = 0; i < patch->features.count; i++)
        if (patch->features.values[i].feature->sentence)
            g_strv_builder_add(lines, patch->features.values[i].feature->sentence);
    if (grounds->sibling_lines && grounds->sibling_lines->len > 0 && patch->parts <= 1)
        add(lines, describe_siblings(grounds->sibling_lines));
    if (patch->distinction)
        add(lines, g_strdup(patch->distinction));
    return g_strv_builder_end(lines);
}

const char *patch_name_score(const Patch *patch) {
    return patch->grounds.are_known ? "chance of being right" : "score";
}

char *patch_describe_chance(const Patch *patch) {
    const Grounds *grounds = &patch->grounds;
    return grounds->are_known
               ? g_strdup_printf(
                     "The statement had %.2g%% of the suspicion, and this edit a chance of 1 in %.0f there.",
                     MIN(100 * grounds->place, 99), 1 / grounds->edit)
               : NULL;
}
