#include "features/fluency.h"

#include <math.h>

/* The tokens after new code show whether it fits. */
#define FOLLOWING 2
#define CONTEXT (NGRAM_ORDER - 1)

typedef struct {
    guint64 words[CONTEXT + SEAM_LONGEST + FOLLOWING];
    Passage passage;
} Words;

static void read_words(const char *const *lexemes, guint count, Span middle, gboolean is_counted,
                       Words *words) {
    guint first = MAX(middle.first, CONTEXT) - CONTEXT;
    middle.end = MIN(middle.end, middle.first + SEAM_LONGEST);
    guint end = MIN(middle.end + FOLLOWING, count);
    for (guint i = first; i < end; i++)
        words->words[i - first] = ngram_word(lexemes[i]);
    words->passage =
        (Passage){words->words, end - first, middle.first - first, middle.end - first, is_counted};
}

/* How many steps the code can grow, to either side or both, and still stand in the file at some other place
 * than `own`, where it starts. */
static guint8 match_steps(const Unit *unit, const char *const *lexemes, guint count, Span middle,
                          gboolean leftwards, gboolean rightwards, guint own) {
    static const guint NEIGHBOURS[] = {0, 1, 2, 3, 5, SEAM_REACH};
    guint step = 0;
    for (; step < G_N_ELEMENTS(NEIGHBOURS); step++) {
        guint first = middle.first - MIN(middle.first, leftwards ? NEIGHBOURS[step] : 0);
        guint end = MIN(middle.end + (rightwards ? NEIGHBOURS[step] : 0), count);
        if (end > first && !phrase_occurs(unit->phrases, lexemes + first, end - first,
                                          (Span){0, unit->tokens->len}, own - (middle.first - first)))
            break;
    }
    return step;
}

static void read_old(Fluency *fluency, Span old) {
    const Unit *unit = fluency->unit;
    Words words;
    read_words(unit->lexemes, unit->tokens->len, old, TRUE, &words);
    fluency->old = old;
    fluency->old_in_file = ngrams_surprise(fluency->file, &words.passage);
    fluency->old_in_project = ngrams_surprise(fluency->project, &words.passage);
    fluency->old_match = match_steps(unit, unit->lexemes, unit->tokens->len, old, TRUE, TRUE, old.first);
}

Fluency fluency_of(const Unit *unit, Span header, const Ngrams *file, const Ngrams *project, Cues *cues) {
    Fluency fluency = {.unit = unit, .file = file, .project = project};
    read_old(&fluency, header);
    cues->of[CUE_STATEMENT_SURPRISE] = (guint8)MIN(fluency.old_in_project.total / 8, 8);
    return fluency;
}

static guint8 total_cue(Surprise surprise) {
    return (guint8)MIN(sqrtf(MAX(surprise.total, 0)) * 2, 15);
}

static guint8 peak_cue(Surprise surprise) {
    return (guint8)MIN(surprise.most / 1.5F, 14);
}

static guint8 gain_cue(Surprise old, Surprise fresh) {
    float nats = old.total - fresh.total;
    return (guint8)CLAMP(roundf(copysignf(sqrtf(fabsf(nats)), nats) * 1.5F) + 11, 0, 20);
}

/* The count of the rarest n-gram, which the whole cannot exceed. */
static guint count_copies(const Ngrams *ngrams, const Passage *passage) {
    guint length = MIN(NGRAM_ORDER, passage->end - passage->first);
    guint copies = G_MAXUINT;
    for (guint i = passage->first; copies > 0 && i + length <= passage->end; i++)
        copies = MIN(copies, ngrams_count(ngrams, passage->words + i, length));
    return copies;
}

void fluency_read(Fluency *fluency, const Seam *seam, Cues *cues) {
    const Unit *unit = fluency->unit;
    guint8 *of = cues->of;
    Span old = seam->old;
    guint length = seam->fresh.end - seam->fresh.first;
    if (old.first != fluency->old.first || old.end != fluency->old.end)
        read_old(fluency, old);
    of[CUE_MATCH_LEFT] = match_steps(unit, seam->lexemes, seam->count, seam->fresh, TRUE, FALSE, old.first);
    of[CUE_MATCH_RIGHT] =
        match_steps(unit, seam->lexemes, seam->count, seam->fresh, FALSE, TRUE, old.end - length);
    of[CUE_MATCH_BOTH] = match_steps(unit, seam->lexemes, seam->count, seam->fresh, TRUE, TRUE, old.first);
    of[CUE_OLD_MATCH] = fluency->old_match;
    Words words;
    read_words(seam->lexemes, seam->count, seam->fresh, FALSE, &words);
    Surprise in_file = ngrams_surprise(fluency->file, &words.passage);
    Surprise in_project = ngrams_surprise(fluency->project, &words.passage);
    of[CUE_COPIES] = length ? 1 + cue_of_count(count_copies(fluency->project, &words.passage)) : 0;
    of[CUE_FILE_SURPRISE] = total_cue(in_file);
    of[CUE_FILE_PEAK] = peak_cue(in_file);
    of[CUE_FILE_GAIN] = gain_cue(fluency->old_in_file, in_file);
    of[CUE_PROJECT_SURPRISE] = total_cue(in_project);
    of[CUE_PROJECT_PEAK] = peak_cue(in_project);
    of[CUE_PROJECT_GAIN] = gain_cue(fluency->old_in_project, in_project);
    of[CUE_OLD_PEAK] = peak_cue(fluency->old_in_project);
}
