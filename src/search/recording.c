#include "search/recording.h"

#include "report/render.h"

static json_t *location_json(const Location *location) {
    const Source *source = location->statement->unit->source;
    return json_pack("{so si si so}", "file", render_json_text(source->path), "line", location->line,
                     "last_line", source_line_of(source, location->statement->end - 1), "features",
                     features_json(&location->features));
}

static json_t *patch_json(const SearchSpace *space, const Candidate *candidate) {
    guint location = 0;
    g_ptr_array_find(space->locations, candidate->location, &location);
    g_autoptr(GArray) edits = candidate_final_edits(candidate);
    g_autofree char *code = candidate_code(candidate);
    g_autofree char *key = g_strdup_printf("%016" G_GINT64_MODIFIER "x", candidate->equivalence_key);
    json_t *patch = json_pack("{si ss ss so so so}", "location", location, "key", key, "schema",
                              candidate->schema, "weight", render_json_number(candidate->weight), "code",
                              render_json_text(code), "features", features_json(&candidate->features));
    render_json_add_diff(patch, edits, NULL);
    return patch;
}

json_t *recording_of(const SearchSpace *space, PlausibleSet *plausible, GError **error) {
    g_autoptr(GPtrArray) candidates = plausible_set_assess(plausible, RECORDED_PATCHES, error);
    if (!candidates)
        return NULL;
    json_t *locations = json_array();
    for (guint i = 0; i < space->locations->len; i++)
        json_array_append_new(locations, location_json(space->locations->pdata[i]));
    json_t *patches = json_array();
    for (guint i = 0; i < candidates->len; i++)
        json_array_append_new(patches, patch_json(space, candidates->pdata[i]));
    return json_pack("{so so}", "locations", locations, "patches", patches);
}
