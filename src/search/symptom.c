#include "search/symptom.h"

#include "base/text.h"

#include <string.h>

/* The words that an edit adds when it deals with one kind of failure. */
static const struct {
    const char *failure; /* a pattern; NULL for a test that waits for an exception */
    const char *remedies[5];
    double if_present;
    double if_absent;
} KINDS[] = {
    {"NullPointerException", {"== null", "!= null"}, 1.2, -1.2},
    {"(OutOfBounds|NegativeArraySize|NoSuchElement)Exception", {".length", ".size()", ".isEmpty()"}, 1.0, 0},
    {"ClassCastException", {"instanceof"}, 1.5, 0},
    {NULL, {"throw "}, 1.5, 0},
};

struct Symptoms {
    gboolean is_present[G_N_ELEMENTS(KINDS)];
};

Symptoms *symptoms_new(const Suite *suite, gboolean awaits_exception) {
    Symptoms *symptoms = g_new0(Symptoms, 1);
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        for (guint i = 0; i < suite->failing->len; i++) {
            const char *failure = ((const Test *)suite->failing->pdata[i])->failure;
            symptoms->is_present[kind] |= KINDS[kind].failure
                                              ? failure && text_matches(failure, KINDS[kind].failure)
                                              : awaits_exception;
        }
    }
    return symptoms;
}

void symptoms_free(Symptoms *symptoms) {
    g_free(symptoms);
}

static guint count_in(const char *text, gsize length, const char *word) {
    guint count = 0;
    for (const char *at = text; (at = g_strstr_len(at, text + length - at, word)); at++)
        count++;
    return count;
}

static gboolean adds_any(const Edit *edit, const char *const *words) {
    for (; *words; words++)
        if (strstr(edit->text, *words) &&
            count_in(edit->text, strlen(edit->text), *words) >
                count_in(edit->source->text + edit->start, edit->end - edit->start, *words))
            return TRUE;
    return FALSE;
}

double symptoms_weigh(const Symptoms *symptoms, const Candidate *candidate) {
    double weight = 0;
    for (gsize kind = 0; kind < G_N_ELEMENTS(KINDS); kind++)
        if (adds_any(&candidate->rewrites[0].edit, KINDS[kind].remedies))
            weight += symptoms->is_present[kind] ? KINDS[kind].if_present : KINDS[kind].if_absent;
    return weight;
}
