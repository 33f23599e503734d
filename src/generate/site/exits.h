/* The statements by which code can leave at a site. Each function adds those that `exits`, an array that owns
 * its strings, does not have yet. */
#pragma once

#include "generate/site/site.h"

/* FALSE in a lambda, an initialiser or a switch expression. */
gboolean exits_are_possible(const Site *site);

void exits_add_returns(Site *site, GPtrArray *exits);

/* Those of an empty value, of -1, or of a constant of the result's class. */
void exits_add_usual_returns(Site *site, GPtrArray *exits);

/* Those of a value that a failing test waits for. */
void exits_add_expected_returns(Site *site, GPtrArray *exits);

/* Of what the failing tests wait for, the Javadoc promises, or the file throws elsewhere. A message that an
 * exception needs is left for exit_with_reason. */
void exits_add_throws(Site *site, GPtrArray *exits);

/* The exit, with `reason` for such a message; for g_free. */
char *exit_with_reason(const char *exit, const char *reason);

/* `continue` and `break`, in a loop. */
void exits_add_skips(Site *site, GPtrArray *exits);

/* The class of that name, if code at the site may create and throw it; or NULL. */
const Type *exits_throwable(Site *site, const char *name);
