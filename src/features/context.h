/* The repair context of one location, and the four feature scores that it gives to new code. */
#pragma once

#include "evidence/bug_report.h"
#include "java/unit.h"
#include "patch/paper_features.h"

/* The words of each identifier and whether the report has them; shared by all locations of a run. */
typedef struct Vocabulary Vocabulary;

/* Borrows `report`, which may be NULL. */
Vocabulary *vocabulary_new(const BugReport *report);
void vocabulary_free(Vocabulary *vocabulary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Vocabulary, vocabulary_free)

typedef struct Context Context;

Context *context_new(Vocabulary *vocabulary, const Node *statement);
void context_free(Context *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Context, context_free)

typedef enum {
    ELEMENT_VARIABLE,  /* or field */
    ELEMENT_NAME,      /* a method or a literal */
    ELEMENT_QUALIFIER, /* the class before a static member: it has words, and no distance */
} ElementKind;

/* One element of a repair expression. */
typedef struct {
    struct Lexeme *lexeme;
    ElementKind kind;
} Element;

/* `name` must be interned. */
Element context_element(Context *context, const char *name, ElementKind kind);

/* Appends the elements of some Java code to an array of Element. */
void context_read_elements(Context *context, const char *code, GArray *elements);

PaperFeatures context_score(Context *context, const Element *elements, guint count);
PaperFeatures context_score_code(Context *context, const char *code);
