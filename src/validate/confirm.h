/* The last word on a patch, before it is printed. */
#pragma once

#include "validate/plain.h"

/* Sets the judgement's verdict and killing test, or leaves VERDICT_NONE at the deadline. If the patch does
 * not build, the words of the compiler go to `complaint`, unless that is NULL. A failing test that is not in
 * `suite->failing` may go on failing. Thread-safe. */
gboolean confirm_patch(const Suite *suite, const PlainPatch *patch, Judgement *judgement, char **complaint,
                       Deadline deadline, GError **error);

/* The same for the judgement's own candidate. */
gboolean confirm_candidate(const Suite *suite, Judgement *judgement, Deadline deadline, GError **error);

/* Whether a verdict of the plain validator needs no confirmation. */
gboolean confirm_is_plain(const Suite *suite);

/* About what one confirmation takes. */
double confirm_seconds(const Suite *suite);

/* How a patch is confirmed, to follow "Confirming ". */
const char *confirm_describe(const Suite *suite);
