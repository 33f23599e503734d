/* The table of features that a model is fitted to: for each past fix, expressions at its location. */
#pragma once

#include "patch/paper_features.h"

enum {
    /* As in the paper, the developer's expression counts this often, and as many others are drawn for it. */
    POSITIVE_COPIES = 4
};

typedef enum {
    SAMPLE_LITERAL,
    SAMPLE_VARIABLE,
    SAMPLE_FIELD,
    SAMPLE_CALL,
    SAMPLE_KIND_COUNT
} SampleKind;

typedef struct {
    SampleKind kind;
    gboolean used; /* by the developer */
    PaperFeatures features;
} Sample;

typedef struct {
    char *project; /* without white space */
    char *name;
    GArray *samples; /* of Sample */
} Example;

typedef struct {
    GPtrArray *examples; /* of Example */
    gboolean whole;      /* each has its whole pool, not a balanced draw from it */
} Table;

Table *table_new(gboolean whole);
void table_free(Table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Table, table_free)

/* A new example without samples, which the table owns. */
Example *table_add(Table *table, const char *project, const char *name);

/* Rounds the scores as a stored table does, so that both give the same model. */
void example_add(Example *example, Sample sample);

/* Keeps the used samples, and for each POSITIVE_COPIES others of its kind and example, or as many as there
 * are. What is drawn for an example depends on it and the seed alone. A balanced table stays as it is. */
Table *table_balance(const Table *table, guint32 seed);

/* Refuses a damaged file, or one of a newer format, by name. */
Table *table_read(const char *path, GError **error);
gboolean table_write(const char *path, const Table *table, GError **error);

/* A project or a name as the table spells it, for g_free. */
char *table_spelling(const char *name);

/* Those of an array of Example that are of another project, borrowed. */
GPtrArray *examples_outside(const GPtrArray *examples, const char *project);
