#include "search/preset.h"

/* The paper's settings are those of its section IV-F. The baseline has no selection; its bound only keeps a
 * huge method from exhausting memory. */
const Preset PRESETS[] = {
    {"default", 600, {{ORDER_MODEL, NULL, 0}, GRAMMAR_WIDE, FALSE, 200}, TRUE, 10 * 60},
    {"paper", 200, {{ORDER_MODEL, NULL, 0}, GRAMMAR_PAPER, TRUE, 50}, FALSE, 90 * 60},
    {"baseline", 200, {{ORDER_SOURCE, NULL, 0}, GRAMMAR_BASELINE, TRUE, 20000}, FALSE, 90 * 60},
    {"random", 200, {{ORDER_RANDOM, NULL, 0}, GRAMMAR_PAPER, TRUE, 50}, FALSE, 90 * 60},
    {0},
};
