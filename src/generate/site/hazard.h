/* The ways in which a statement can throw by itself, and the conditions under which it does. */
#pragma once

#include "generate/site/site.h"

typedef enum {
    HAZARD_NULL,
    HAZARD_RANGE,
    HAZARD_CAST,
    HAZARD_ZERO,
} HazardKind;

typedef struct {
    HazardKind kind;
    const Node *node;
    char *safe;
    char *unsafe;
} Hazard;

/* A new array that owns its Hazards, by kind and then in the order of the text. */
GPtrArray *site_hazards(Site *site);

/* Calls site_protect for each hazard of the kind. */
void site_protect_from(Site *site, HazardKind kind);
