/* The sources of a project that are nearest to one file, by their packages. */
#pragma once

#include "java/unit.h"
#include "patch/location.h"

typedef struct {
    const Unit *unit;     /* may be NULL, and then there are none */
    char *const *roots;   /* the folders in which packages start */
    const Module *module; /* tells sources from tests; may be NULL */
} NearSources;

/* In the module of the most suspicious of the locations, which may come in any order. */
NearSources near_sources_of(const GPtrArray *locations);

typedef void (*TextVisitor)(gpointer data, const char *text);

/* Nearest first within each root, until about `most_bytes` are read. */
void near_sources_visit(const NearSources *sources, gsize most_bytes, TextVisitor visitor, gpointer data);
