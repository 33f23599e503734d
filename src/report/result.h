/* What a repair found, as plain values that every output format is written from. */
#pragma once

#include "base/shard.h"
#include "java/edit.h"
#include "patch/paper_features.h"

typedef enum {
    OUTCOME_REPAIRED = 0,
    OUTCOME_NO_PATCH = 1,
    OUTCOME_ERROR = 2,
    OUTCOME_NOTHING_TO_REPAIR = 3,
} Outcome; /* each is its exit code */

typedef enum {
    DOUBT_DELETES = 1 << 0,  /* a statement, the throwing of an error, or a method's result */
    DOUBT_REMOVES = 1 << 1,  /* a part of one, a call, or what a flag asked for */
    DOUBT_CONSTANT = 1 << 2, /* it has a condition that cannot vary */
    DOUBT_BYPASSES = 1 << 3, /* a statement that throws, and that no passing test runs */
    DOUBT_MUTATES = 1 << 4,  /* an argument, in a method that only computed */
    DOUBT_GUESSES = 1 << 5,  /* when to throw, or a mathematical function */
} Doubts;

/* Why the default preset ranks a patch where it does. */
typedef struct {
    guint pieces; /* edits that were found separately; 0 in other presets, which have no grounds */
    double place; /* the chance that its statement is at fault, before any candidate was run */
    double edit;  /* the chance of this edit, if so */
    Doubts doubts;
    guint passing_tests; /* that run the statement */
    guint failing_tests; /* that the edit mends */
} Grounds;

typedef struct {
    const char *schema;
    double score;
    PaperFeatures features;
    GArray *edits; /* of Edit */
    double weight; /* what orders the patches, also across shards; higher is better */
    Grounds grounds;
    char *code; /* its first new statement, on one line; may be NULL */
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
    gboolean has_held_back;   /* candidates passed the tests, but all are too unlikely to report */
    GPtrArray *failing_tests; /* of names */
    GArray *patches;          /* of Patch, best first */
    GArray *rivals;           /* of Patch: nearly as likely, and passed by the fast validator alone */
    GArray *suspects;         /* of Suspect, most suspicious first */
    Stats stats;
    Shard shard;
    guint wanted; /* how many patches were asked for */
    char *run;    /* with a shard: a hash of what the shards of one repair have in common */
} Result;

/* As in JSON, such as "no_patch". */
const char *outcome_name(Outcome outcome);
/* OUTCOME_ERROR for an unknown name. */
Outcome outcome_from_name(const char *name);

/* The outcome in a few words, and what was tried in a sentence, which is for g_free. */
const char *result_headline(const Result *result);
char *result_describe_effort(const Result *result);

/* The grounds in sentences, for g_strfreev; none if there are no grounds. */
GStrv grounds_describe(const Grounds *grounds);

double stats_total_seconds(const Stats *stats);

void patch_clear(Patch *patch);

/* The first line that the patch changes or adds, in order of path and place. */
const Source *patch_place(const Patch *patch, guint *line);

/* Empty, and the owner of everything in it but the sources, which must outlive it. */
Result *result_new(void);
void result_free(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_free)
