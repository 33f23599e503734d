/* The build's verdict on a patch. */
#pragma once

#include "suite/suite.h"

typedef struct {
    char *complaint;          /* the build's, if it does not get as far as the tests */
    const Test *killing_test; /* a test that should pass and does not */
    gboolean is_red;          /* also if the suite does not know that test */
} BuildVerdict;

/* Has the build judge the patched `files` by the failing tests and the classes in `entries`, or by all if
 * that is NULL. A passing test counts against the patch only if it fails twice with it, and passes without.
 */
gboolean build_check(const Suite *suite, GHashTable *files, GHashTable *entries, Deadline deadline,
                     BuildVerdict *verdict, GError **error);
