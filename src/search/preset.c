#include "search/preset.h"

#include <math.h>

/* The paper's settings are those of its section IV-F. The baseline has no selection; its bound only keeps a
 * huge method from exhausting memory. */
const Preset PRESETS[] = {
    {"default", 500, {.grammar = GRAMMAR_WIDE, .width = 60, .per_schema = 400}, TRUE, 10 * 60, UNLIKELY},
    {"paper", 200, {.only_paper_schemas = TRUE, .width = 75, .per_schema = 50}, FALSE, 90 * 60, -INFINITY},
    {"baseline",
     200,
     {{.order = ORDER_SOURCE}, GRAMMAR_BASELINE, TRUE, .width = 20000, .per_schema = 20000},
     FALSE,
     90 * 60,
     -INFINITY},
    {"random",
     200,
     {{.order = ORDER_RANDOM}, .only_paper_schemas = TRUE, .width = 75, .per_schema = 50},
     FALSE,
     90 * 60,
     -INFINITY},
    {0},
};
