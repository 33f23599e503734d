/* Conditions that follow a pattern, where clause.h has those that the pool ranks best. */
#pragma once

#include "generate/site/site.h"

typedef enum {
    QUESTION_READY,    /* whether a call of the statement may be made, as hasNext() says of next() */
    QUESTION_NULL,     /* whether a getter, or a part of the statement, gives null */
    QUESTION_STATE,    /* whether such a value is empty, says yes, or is of some class */
    QUESTION_COMPOUND, /* two clauses that go together, such as a range or a call with its null check */
    QUESTION_KIND_COUNT,
} QuestionKind;

typedef struct {
    QuestionKind kind;
    char text[];
} Question;

/* An array of Question, for code where `node` stands; the site owns it. */
const GPtrArray *site_questions(Site *site, const Node *node);
