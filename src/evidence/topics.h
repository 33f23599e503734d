/* What sets the failing tests apart from the others. A test that was written for a bug often names what the
 * faulty code overlooks, as a report would. */
#pragma once

#include "suite/suite.h"

typedef struct Topics Topics;

Topics *topics_new(const Suite *suite);
void topics_free(Topics *topics);

/* The arguments below are interned. */

/* Whether the failing tests have each word of the name, and one that the rest of their class seldom has. */
gboolean topics_have_name(Topics *topics, const char *name);

/* Whether they have the literal, or as a character in a string, and the rest of their class seldom does. */
gboolean topics_have_literal(const Topics *topics, const char *literal);

/* Appends a few of those characters, as literals, that `literals` lacks. */
void topics_add_characters(const Topics *topics, GStrv *literals);
