#include "generate/schemas/schema.h"

const Schema SCHEMAS[] = {
    {"widen-type", propose_widen_type, TRUE},
    {"change-return", propose_change_return, TRUE},
    {"null-guard", propose_null_guard, TRUE},
    {"range-guard", propose_range_guard, TRUE},
    {"change-operator", propose_change_operator, TRUE},
    {"change-condition", propose_change_condition, TRUE},
    {"change-call", propose_change_call, TRUE},
    {"insert-call", propose_insert_call, TRUE},
    {"change-arithmetic", propose_change_arithmetic, FALSE},
    {"change-expression", propose_change_expression, FALSE},
    {"change-test", propose_change_test, FALSE},
    {"guard", propose_guard, FALSE},
    {"early-exit", propose_early_exit, FALSE},
    {"remove-statement", propose_remove_statement, FALSE},
    {"insert-statement", propose_insert_statement, FALSE},
    {"replace-statement", propose_replace_statement, FALSE},
    {"change-text", propose_change_text, FALSE},
    {NULL, NULL, FALSE},
};
