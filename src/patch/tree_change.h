/* The typed tree of a candidate's file, before and after it. Rules about a patch's code match this. */
#pragma once

#include "java/analysis.h"
#include "patch/candidate.h"

typedef struct {
    const Node *before; /* the smallest member of a class that holds all the edits, or else the root */
    const Node *after;  /* the same in the patched file */
    Analysis *analysis; /* of the patched file */
} TreeChange;

/* Of the file of the candidate's location. It asks javac, as an Analysis does. */
TreeChange *tree_change_new(const Candidate *candidate, GError **error);
void tree_change_free(TreeChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TreeChange, tree_change_free)

typedef gboolean (*Matcher)(const Node *node);

/* How many more nodes match after the change than before it. */
int tree_change_gain(const TreeChange *change, Matcher matches);
