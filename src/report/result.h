/* What a repair found, as plain values that every output format is written from. */
#pragma once

#include "base/shard.h"
#include "java/edit.h"
#include "patch/behaviour.h"
#include "patch/features.h"
#include "patch/paper_features.h"
#include "score/confidence.h"

#define MOST_GUESSES 3
#define MOST_RIVALS 3 /* that a summary shows, and that are told apart */

typedef enum {
    OUTCOME_REPAIRED = 0,
    OUTCOME_NO_PATCH = 1,
    OUTCOME_ERROR = 2,
    OUTCOME_NOTHING_TO_REPAIR = 3,
} Outcome; /* each is its exit code */

/* Why the default preset ranks a patch where it does. */
typedef struct {
    gboolean are_known;    /* other presets have none */
    double place;          /* the chance that its statement is at fault, before any candidate was run */
    double edit;           /* the chance of this edit, if so */
    guint passing_tests;   /* that run the statement */
    char *failure;         /* how a failing test that runs it fails, as a sentence; may be NULL */
    Behaviour *behaviour;  /* may be NULL */
    GArray *sibling_lines; /* of guint: where its file has the replaced code too; may be NULL */
} Grounds;

typedef struct {
    const char *schema;
    double score;
    PaperFeatures paper;
    GArray *edits; /* of Edit */
    double weight; /* what orders the patches, also across shards; higher is better */
    Grounds grounds;
    Features features; /* those with a sentence are among its grounds */
    char *code;        /* its first new statement, on one line; may be NULL */
    char *distinction; /* a sentence on the test that tells it from the best patch; may be NULL */
    guint64 digest;    /* of its first candidate */
    double spellings;  /* as of a Contender */
    guint statement;   /* the line at which the statement of its location starts; 0 if it has none */
    guint parts; /* how many partial patches it joins; 0 if it was found for all failing tests at once */
} Patch;

/* A patch that mends some of the targeted tests, and breaks no other. */
typedef struct {
    Patch patch;      /* its edits are NULL if there is none */
    GPtrArray *mends; /* of names */
    GPtrArray *still_failing;
} PartialPatch;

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
    guint64 stopped; /* rejected only because a run reached its limit */
    guint locations; /* at which candidates were tried */
    struct {
        double build, locate, search, confirm;
    } seconds;
} Stats;

typedef struct {
    Outcome outcome;
    char *error;              /* with OUTCOME_ERROR */
    char *folder;             /* the project's, which the sources' paths start from; may be NULL */
    char *path_prefix;        /* what leads from --paths-from to that folder; may be NULL */
    gboolean out_of_time;     /* the budget ended the search */
    gboolean has_held_back;   /* candidates passed the tests, but all are too unlikely to report */
    gboolean has_gaps;        /* some tests did not run, or were set aside */
    GPtrArray *failing_tests; /* of names */
    GArray *patches;          /* of Patch, best first */
    GArray *rivals;           /* of Patch: less likely, and passed by the fast validator alone */
    GArray *guesses;          /* of Patch: probably wrong, and not confirmed */
    PartialPatch partial;     /* only with OUTCOME_NO_PATCH */
    GArray *suspects;         /* of Suspect, most suspicious first */
    json_t *change;           /* from cause_json; NULL without history */
    Stats stats;
    json_t *recording; /* with --record */
    double recording_seconds;
    Shard shard;
    guint wanted; /* how many patches were asked for */
    Confidence
        confidence; /* by which a merge scores the shards' patches again; all 0 in the paper's presets */
    char *run;      /* with a shard: a hash of what the shards of one repair have in common */
} Result;

/* As in JSON, such as "no_patch". */
const char *outcome_name(Outcome outcome);
/* OUTCOME_ERROR for an unknown name. */
Outcome outcome_from_name(const char *name);

/* The outcome in a few words, and what was tried in a sentence, which is for g_free. */
const char *result_headline(const Result *result);
char *result_describe_effort(const Result *result);

/* What may be said of a suite without a failing test, as a sentence without its end. */
const char *green_suite_describe(gboolean has_gaps);

/* The path of a source from where --paths-from says, for g_free. */
char *result_path(const Result *result, const char *path);

/* The grounds in sentences, for g_strfreev; none if there are no grounds. */
GStrv patch_describe_grounds(const Patch *patch);

/* What its score is, such as "chance of being right". */
const char *patch_name_score(const Patch *patch);

/* How likely the scorer found it before any test, as a sentence for g_free; NULL without grounds. */
char *patch_describe_chance(const Patch *patch);

double stats_total_seconds(const Stats *stats);

Patch patch_copy(const Patch *patch);
void patch_clear(Patch *patch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Patch, patch_clear)

/* Moves those of `from` that start at index `first` to the end of `to`. Both are arrays of Patch. */
void patches_move(GArray *from, guint first, GArray *to);

/* Its place among the patches, which are best first: behind all that weigh at least as much. */
guint patches_place_of(const GArray *patches, const Patch *patch);

/* Puts a copy among the patches. One that it displaces from the `wanted` becomes a rival. */
void result_insert_patch(Result *result, guint place, const Patch *patch, guint wanted);

Contender patch_as_contender(const Patch *patch);

void partial_patch_clear(PartialPatch *partial);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PartialPatch, partial_patch_clear)

/* The first line that the patch changes or adds, in order of path and place. */
const Source *patch_place(const Patch *patch, guint *line);

/* Empty, and the owner of everything in it but the sources, which must outlive it. */
Result *result_new(void);
void result_free(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_free)
