#include "schema/schema.h"

const Schema SCHEMAS[] = {
    {"widen-type", propose_widen_type, TRUE},
    {"change-return", propose_change_return, TRUE},
    {"null-guard", propose_null_guard, TRUE},
    {"range-guard", propose_range_guard, TRUE},
    {"change-operator", propose_change_operator, TRUE},
    {"change-condition", propose_change_condition, TRUE},
    {"change-call", propose_change_call, TRUE},
    {"insert-call", propose_insert_call, TRUE},
    {NULL, NULL, FALSE},
};
