/* The tables of types and symbols that the worker's answers add to. Private to src/java. */
#pragma once

#include "base/json.h"
#include "java/type.h"

typedef struct {
    GPtrArray *types;
    GPtrArray *symbols;
} Facts;

void facts_init(Facts *facts);
void facts_clear(Facts *facts);

/* Takes in the types and symbols that `answer` introduces. */
void facts_add(Facts *facts, Analysis *analysis, const json_t *answer);

/* NULL for a negative or unknown id. */
const Type *facts_type(const Facts *facts, const json_t *id);
const Symbol *facts_symbol(const Facts *facts, const json_t *id);
