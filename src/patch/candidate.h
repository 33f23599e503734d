/* A candidate patch: a record of its edits, its origin and its features. */
#pragma once

#include "java/edit.h"
#include "patch/behaviour.h"
#include "patch/location.h"
#include "patch/paper_features.h"

typedef enum {
    REWRITE_REPLACE, /* of the node, an expression or a statement */
    REWRITE_INSERT,  /* of a statement beside the node, which stands in a list */
    REWRITE_RETYPE,  /* of the declaration, which affects all the code in its scope */
} RewriteKind;

typedef struct {
    RewriteKind kind;
    const Node *node; /* NULL in a diff from outside that fits no one statement */
    Edit edit;
} Rewrite;

/* The same change, made to the smallest value or method name that holds it. Its text is for g_free. */
Rewrite rewrite_narrow(const Rewrite *rewrite);

typedef struct {
    /* Its origin */
    const char *schema;       /* its name in reports */
    const char *form;         /* which of the schema's forms */
    const GArray *diff;       /* the diff from outside that it stands for, or NULL */
    const Location *location; /* NULL only for such a diff */
    const Type *type;         /* of its new expression, if that came from the pool */
    gboolean invents_call;
    gboolean guesses_error; /* it throws under a condition that the statement gives no reason for */

    /* Its features, beside those of its location */
    PaperFeatures paper;
    Features features;

    double score;    /* by the paper's model, among the candidates of its location; higher is better */
    double priority; /* among all candidates, before it is run */
    guint64 digest;  /* of the patched program */

    /* Once it is plausible */
    Behaviour *behaviour; /* NULL if it edits no expression, or that could not be traced */
    gboolean is_assessed;
    double weight;           /* its priority, with the features that are known only then */
    guint64 equivalence_key; /* the same for two spellings of one patch */

    guint rewrite_count;
    Rewrite rewrites[]; /* no two overlap */
} Candidate;

/* Takes the texts of the rewrites. */
Candidate *candidate_new(const Location *location, const Rewrite *rewrites, guint count);
Candidate *candidate_copy(const Candidate *candidate);
/* With the location, origin and features of `model`, and no priority yet. Takes the texts of the rewrites. */
Candidate *candidate_derive(const Candidate *model, const Rewrite *rewrites, guint count);
void candidate_free(Candidate *candidate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Candidate, candidate_free)

/* An empty array that owns its Candidates. */
GPtrArray *candidates_new(void);

/* These sort an array of Candidate, best first; equals keep their order. */
void candidates_sort_by_score(GPtrArray *candidates);
void candidates_sort_by_priority(GPtrArray *candidates);

/* Moves to `out` the first `room` candidates of `from` whose programs are not in `seen`, and frees the rest.
 */
void candidates_move_new(GPtrArray *from, GPtrArray *out, GHashTable *seen, guint room);

/* From the start of its first edit to the end of its last, in the file of `rewrites[0]`. It has no text. */
Edit candidate_span(const Candidate *candidate);

/* Its score, from 0 to 1. */
double candidate_probability(const Candidate *candidate);

/* Whether it is one insertion beside a statement. */
gboolean candidate_only_inserts(const Candidate *candidate);

/* A new array of Edit. */
GArray *candidate_edits(const Candidate *candidate);

/* The same as they are confirmed and reported: with imports. */
GArray *candidate_final_edits(const Candidate *candidate);

/* The name of a constant that the candidate changes, which javac copies into every class that uses it
 * (JLS 13.1); or NULL. */
const char *candidate_changed_constant(const Candidate *candidate);

/* That range of the source, with those of its edits that lie within. For g_free. */
char *candidate_text_of(const Candidate *candidate, const Source *source, guint start, guint end);

/* The new statement on one line, or its header if it holds other statements. It needs a location. For g_free.
 */
char *candidate_code(const Candidate *candidate);
