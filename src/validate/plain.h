/* The reference: the real edit of the real bytes, a new javac, and the whole suite in new JVMs. */
#pragma once

#include "validate/judgement.h"

/* Gives the verdict, or leaves VERDICT_NONE at the deadline. Thread-safe. */
gboolean plain_judge(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error);

/* Whether the candidate changes a constant, which javac copies into every class that uses it (JLS 13.1). */
gboolean candidate_changes_constant(const Candidate *candidate);

/* A new folder in the project's scratch. */
char *validation_folder_new(const Project *project, GError **error);
