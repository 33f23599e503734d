#include "changed.h"

#include "check.h"

static Source *source_of(const char *text) {
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return source_from_bytes("A.java", bytes, "UTF-8", NULL);
}

void changed_clear(Changed *changed) {
    scene_free(changed->scene);
    recent_change_free(changed->change);
}

Changed changed_new(const Lab *lab, const char *old, const char *now, guint first_cause) {
    Changed changed = {recent_change_new(BASE_UNCOMMITTED, NULL, NULL), scene_new(lab, now, &(Setting){0})};
    recent_change_add(changed.change, NULL, source_of(old), source_of(now));
    recent_change_compare(changed.change, TRUE);
    changed.change->status = CAUSE_FOUND;
    for (guint i = first_cause; i < changed.change->hunks->len; i++)
        g_array_index(changed.change->hunks, Hunk, i).is_cause = TRUE;
    changed.scene->change = changed.change;
    scene_renew(changed.scene);
    return changed;
}

gboolean changed_offers(const Changed *changed, const PatchSource *source, const char *faulty,
                        const char *mended) {
    const Snippet *snippet = changed->scene->snippet;
    g_autoptr(GString) wanted = g_string_new(snippet->unit->source->text);
    assert_int_equal(g_string_replace(wanted, faulty, mended, 0), 1);
    g_autoptr(GPtrArray) found = candidates_new();
    gpointer state = source->open(&changed->scene->space->sources);
    for (guint i = 0; state && i < snippet->locations->len; i++)
        assert_true(source->propose(state, snippet->locations->pdata[i], found, NULL));
    if (state)
        source->close(state);
    gboolean is_offered = FALSE;
    for (guint i = 0; i < found->len; i++) {
        g_autoptr(GArray) edits = candidate_edits(found->pdata[i]);
        g_autofree char *text = edits_apply_to_text(edits, snippet->unit->source);
        is_offered |= tokens_equal(text, wanted->str);
    }
    return is_offered;
}
