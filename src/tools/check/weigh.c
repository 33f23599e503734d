#include "tools/check/weigh.h"

#include "evidence/expectations.h"
#include "features/anti_patterns.h"
#include "features/failure.h"
#include "features/location.h"

#include <math.h>

/* Logarithms of chances: of an edit that no schema makes, falling with its tokens, and of a place that no
 * failing test runs. */
#define UNKNOWN_EDIT (-5.0)
#define PER_TOKEN (-1.0)
#define UNSUSPECTED_PLACE (-8.0)

typedef struct {
    const SearchInput *input;
    Selection selection;
    Symptoms *symptoms;
} Scales;

static gboolean touches(const Edit *edit, const Location *location) {
    const Node *statement = location->statement;
    if (!g_str_equal(statement->unit->source->path, edit->source->path))
        return FALSE;
    guint first = unit_token_at(statement->unit, edit->start);
    guint end = unit_token_at(statement->unit, edit->end);
    return first <= unit_token_at(statement->unit, statement->end) &&
           end >= unit_token_at(statement->unit, statement->start);
}

static double size_weight(const Edit *edit) {
    g_autofree char *old = g_strndup(edit->source->text + edit->start, edit->end - edit->start);
    g_autoptr(GArray) removed = tokens_read(old);
    g_autoptr(GArray) added = tokens_read(edit->text);
    return UNKNOWN_EDIT + PER_TOKEN * log1p(removed->len + added->len);
}

/* Raises `weight` to that of the location's candidate which gives the same program, if there is one. */
static gboolean match_candidate(const Scales *scales, const Edit *edit, const Location *location,
                                double *weight, GError **error) {
    g_autoptr(Generator) generator = generator_new(&scales->selection, scales->input->report);
    g_autoptr(GPtrArray) candidates = generator_run(generator, location, error);
    guint64 digest = unit_digest_with(location->statement->unit, edit->start, edit->end, edit->text);
    for (guint i = 0; candidates && i < candidates->len; i++) {
        const Candidate *candidate = candidates->pdata[i];
        if (candidate->digest != digest)
            continue;
        Grounds grounds = grounds_of(candidate, scales->input->suite);
        *weight = MAX(*weight, location->prior + log(candidate_probability(candidate)) +
                                   symptoms_weigh(scales->symptoms, candidate) + grounds_weigh(&grounds));
    }
    return candidates != NULL;
}

static gboolean weigh(const Scales *scales, Submission *submission, GError **error) {
    const GPtrArray *locations = scales->input->locations;
    double place = UNSUSPECTED_PLACE;
    double size = 0;
    double matched = -INFINITY;
    for (guint i = 0; i < submission->edits->len; i++) {
        const Edit *edit = &g_array_index(submission->edits, Edit, i);
        size += size_weight(edit);
        for (guint k = 0; k < locations->len; k++) {
            const Location *location = locations->pdata[k];
            if (!touches(edit, location))
                continue;
            place = MAX(place, location->prior);
            if (submission->edits->len == 1 && !match_candidate(scales, edit, location, &matched, error))
                return FALSE;
        }
    }
    submission->weight = isfinite(matched) ? matched : place + size;
    return TRUE;
}

gboolean submissions_weigh(GPtrArray *submissions, const SearchInput *input, GError **error) {
    g_auto(Expectations) expected = expectations_of(input->suite);
    Scales scales = {input, input->options->preset.selection, NULL};
    scales.selection.expected = expected;
    scales.symptoms = symptoms_new(input->suite, &scales.selection, input->report);
    clues_weigh_locations(input->locations, input->suite, input->report);
    gboolean is_weighed = TRUE;
    for (guint i = 0; is_weighed && i < submissions->len; i++) {
        Submission *submission = submissions->pdata[i];
        is_weighed = submission->judgement.verdict != VERDICT_PLAUSIBLE || weigh(&scales, submission, error);
    }
    symptoms_free(scales.symptoms);
    return is_weighed;
}
