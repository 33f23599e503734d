/* The table that the scorer is fitted to: recorded repairs as numbers, without any of their code. */
#pragma once

#include "patch/features.h"

/* Locations with the same features. They lack `other-locations`, which follows from the weights. */
typedef struct {
    guint count;
    gboolean is_at_fault;
    Features features;
} LocationRow;

typedef enum {
    LABEL_UNKNOWN, /* counts as wrong */
    LABEL_WRONG,
    LABEL_CORRECT,
} PatchLabel;

typedef struct {
    PatchLabel label;
    guint location;    /* the index of its row */
    guint spelling_of; /* the first patch with its equivalence key */
    guint statement;   /* the first patch at its statement */
    Features features;
} PatchRow;

typedef struct {
    char *project; /* without white space */
    char *name;
    GArray *locations; /* of LocationRow */
    GArray *patches;   /* of PatchRow: the plausible ones */
} Run;

/* An empty array that owns its Runs. */
GPtrArray *run_table_new(void);
Run *run_table_add(GPtrArray *table, const char *project, const char *name);

/* Adds the value as a stored table has it. A feature that this jelixir lacks is passed over. */
void run_features_add(Features *features, const char *name, double value);

/* Adds the file's runs. Refuses a damaged file, or one of a newer format, by name. */
gboolean run_table_read(const char *path, GPtrArray *table, GError **error);
gboolean run_table_write(const char *path, const GPtrArray *table, GError **error);
