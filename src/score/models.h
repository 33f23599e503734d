/* All that was learned or set: the weights, and the two models whose outputs are features. */
#pragma once

#include "score/edit_model.h"
#include "score/model.h"
#include "score/weights.h"

/* A NULL path stands for the shipped file. */
typedef struct {
    const char *paper;
    const char *edits;
    const char *weights;
    gboolean without[PAPER_FEATURE_COUNT]; /* features that nothing may use; at most one */
    gboolean only_paper;                   /* the other two files are not read */
} ModelFiles;

typedef struct {
    Model paper;
    EditModel *edits; /* NULL with `only_paper` */
    Weights *weights; /* the same */
    gboolean without[PAPER_FEATURE_COUNT];
} Models;

Models *models_read(const ModelFiles *files, GError **error);
void models_free(Models *models);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Models, models_free)

/* Adds every number that they hold, whichever files they came from. */
void models_digest(const Models *models, GChecksum *digest);
