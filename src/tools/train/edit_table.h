/* The table that the model of edits is fitted to. For each past fix that a schema makes it has the forms that
 * were on offer, the developer's edit, and a sample of the edits that were not made. */
#pragma once

#include "score/edit_model_file.h"

typedef struct {
    const char *form; /* interned */
    guint stands_for; /* one over its chance of being in the sample */
    EditFeatures edit_features;
} EditRow;

typedef struct {
    char *project; /* without white space */
    char *name;
    const char *chosen; /* the form; interned, as are those offered */
    GPtrArray *offered;
    GArray *faulty;   /* of EditRow: the developer's edit, then its rivals */
    GArray *innocent; /* of EditRow: edits of a statement nearby that the fix left alone */
    /* From a table of version 1, whose rivals all have the form of the fix. */
    gboolean is_of_one_form;
} EditExample;

/* An empty array that owns its EditExamples. */
GPtrArray *edit_table_new(void);
EditExample *edit_table_add(GPtrArray *table, const char *project, const char *name, const char *chosen);

/* Whether all of its edits have cues, which those of versions 1 and 2 lack. */
gboolean edit_table_has_cues(const GPtrArray *table);

/* Rounds the features as a stored table does, so that both give the same model. */
void edit_rows_add(GArray *rows, EditRow row);

/* Refuses a damaged file, or one of a newer format, by name. */
GPtrArray *edit_table_read(const char *path, GError **error);
gboolean edit_table_write(const char *path, const GPtrArray *table, GError **error);
