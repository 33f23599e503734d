/* Turns a batch of candidates into class files, leaving out those that javac refuses. */
#pragma once

#include "validate/judgement.h"
#include "validate/schemata.h"

/* Receives the folder of classes that holds all of `batch`. Without `schemata`, the batch is one candidate
 * that was compiled alone. */
typedef gboolean (*AssemblyUse)(gpointer data, const GPtrArray *batch, const Schemata *schemata,
                                const char *overlay, GError **error);

typedef struct {
    Compiler *compiler;
    guint channel;
    const char *root;    /* of the project */
    const char *runtime; /* the jar of the switch */
    const char *folder;  /* for the classes */
    Deadline deadline;
    AssemblyUse use;
    gpointer data;
    const GPtrArray *doubtful; /* some of the batch, to be compiled first by themselves; may be NULL */
    guint compilations;        /* so far */
    gboolean with_watches;     /* so that candidates can share verdicts; cleared if they may be in the way */
} Assembly;

/* Each Judgement of a batch from batches_plan either gets VERDICT_DOES_NOT_COMPILE or goes to `use` once. */
gboolean assemble(Assembly *assembly, const GPtrArray *batch, GError **error);
