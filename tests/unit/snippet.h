/* Single Java files, typed by a real javac. */
#pragma once

#include "java/analysis.h"
#include "patch/candidate.h"

typedef struct {
    char *scratch;
    Jdk *jdk;
    Compiler *compiler;
} Lab;

/* A cmocka group's set-up and tear-down: the state is a Lab on the JDK of JAVA_HOME or PATH. */
int lab_open(void **state);
int lab_close(void **state);

typedef struct {
    const Lab *lab;
    Module module;
    Analysis *analysis;
    const Unit *unit;
    GPtrArray *locations; /* all of the file's */
} Snippet;

Snippet *snippet_new(const Lab *lab, const char *name, const char *text, int release);
void snippet_free(Snippet *snippet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Snippet, snippet_free)

/* The one location whose text begins with `start`. Fails the test if there is none, or several. */
const Location *snippet_location(const Snippet *snippet, const char *start);

/* A candidate that puts `text` in place of the first node, within the statement that begins with `start`,
 * whose text is `old`; or of that whole statement, if `old` is NULL. */
Candidate *snippet_candidate(const Snippet *snippet, const char *start, const char *old, const char *text);
