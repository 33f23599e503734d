/* The program transformation schemas. A schema only proposes; generate.c selects. */
#pragma once

#include "generate/site/site.h"

typedef struct {
    const char *name;
    void (*propose)(Site *site);
    gboolean is_in_paper;
    gboolean fills_blocks; /* it is asked at an empty block too */
} Schema;

/* The paper's T1 to T8 in its order, then the others; a row without a name ends the table. A program that
 * several schemas make belongs to the first. */
extern const Schema SCHEMAS[];

void propose_widen_type(Site *site);
void propose_change_return(Site *site);
void propose_null_guard(Site *site);
void propose_range_guard(Site *site);
void propose_change_operator(Site *site);
void propose_change_condition(Site *site);
void propose_change_call(Site *site);
void propose_insert_call(Site *site);
void propose_change_arithmetic(Site *site);
void propose_change_expression(Site *site);
void propose_change_test(Site *site);
void propose_guard(Site *site);
void propose_early_exit(Site *site);
void propose_remove_statement(Site *site);
void propose_insert_statement(Site *site);
void propose_replace_statement(Site *site);
void propose_change_text(Site *site);
void propose_wrap_value(Site *site);
void propose_change_class(Site *site);
void propose_add_constant(Site *site);
void propose_translate_exception(Site *site);
void propose_from_report(Site *site);
void propose_change_literal(Site *site);
void propose_change_callee(Site *site);
void propose_change_branch(Site *site);
void propose_repeat_test(Site *site);
void propose_keep_state(Site *site);
void propose_add_question(Site *site);
