#include "search/preset.h"

#include "search/strategy.h"

/* The paper's settings are those of its section IV-F. The baseline has no selection; its bound only keeps a
 * huge method from exhausting memory. */
const Preset PRESETS[] = {
    {"default", &BEST_FIRST, 500, {.grammar = GRAMMAR_WIDE, .width = 60, .per_schema = 400}, 10 * 60},
    {"paper", &IN_ORDER, 200, {.only_paper_schemas = TRUE, .width = 75, .per_schema = 50}, 90 * 60},
    {"baseline",
     &IN_ORDER,
     200,
     {{.order = ORDER_SOURCE}, GRAMMAR_BASELINE, TRUE, .width = 20000, .per_schema = 20000},
     90 * 60},
    {"random",
     &IN_ORDER,
     200,
     {{.order = ORDER_RANDOM}, .only_paper_schemas = TRUE, .width = 75, .per_schema = 50},
     90 * 60},
    {0},
};
