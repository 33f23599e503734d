/* What sets the failing tests apart from the others. A test that was written for a bug often names what the
 * faulty code overlooks, as a report would. */
#pragma once

#include "suite/suite.h"

typedef struct Topics Topics;

Topics *topics_new(const Suite *suite, const GPtrArray *locations);
void topics_free(Topics *topics);

/* The arguments below are interned. */

/* Whether the failing tests have each word of the name, and one that the rest of their class seldom has. */
gboolean topics_have_name(Topics *topics, const char *name);

/* Whether they have the literal, or as a character in a string, and the rest of their class seldom does. */
gboolean topics_have_literal(const Topics *topics, const char *literal);

/* The highest suspiciousness of a statement that assigns the field of that name, or of that accessor; or 0.
 */
double topics_state_score(Topics *topics, const char *name);

/* Appends a few of those characters, as literals, that `literals` lacks. */
void topics_add_characters(const Topics *topics, GStrv *literals);
