/* What a repair found, as plain values that every output format is written from. */
#pragma once

#include "java/edit.h"
#include "rank/feature.h"

typedef enum {
    OUTCOME_REPAIRED = 0,
    OUTCOME_NO_PATCH = 1,
    OUTCOME_ERROR = 2,
    OUTCOME_NOTHING_TO_REPAIR = 3,
} Outcome; /* each is its exit code */

typedef struct {
    const char *schema;
    double score;
    Features features;
    GArray *edits; /* of Edit */
} Patch;

typedef struct {
    const Source *source;
    guint line;
    double score;
} Suspect;

typedef struct {
    guint64 generated; /* selected candidates that went to the compiler */
    guint64 rejected_by_compiler;
    guint64 validated;
    guint64 plausible;
    guint locations; /* at which candidates were tried */
    struct {
        double build, locate, search, confirm;
    } seconds;
} Stats;

typedef struct {
    Outcome outcome;
    char *error;              /* with OUTCOME_ERROR */
    char *folder;             /* the project's, which the sources' paths start from; may be NULL */
    gboolean out_of_time;     /* the budget ended the search */
    GPtrArray *failing_tests; /* of names */
    GArray *patches;          /* of Patch, best first */
    GArray *suspects;         /* of Suspect, most suspicious first */
    Stats stats;
} Result;

/* As in JSON, such as "no_patch". */
const char *outcome_name(Outcome outcome);

/* The outcome in a few words, and what was tried in a sentence, which is for g_free. */
const char *result_headline(const Result *result);
char *result_describe_effort(const Result *result);

double stats_total_seconds(const Stats *stats);

/* The first line that the patch changes or adds, in order of path and place. */
const Source *patch_place(const Patch *patch, guint *line);

/* Empty, and the owner of everything in it but the sources, which must outlive it. */
Result *result_new(void);
void result_free(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_free)
