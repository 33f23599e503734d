/* What a report says of the recent change: which it is, what in it broke the tests, and which tests are out
 * of date. */
#pragma once

#include "base/json.h"
#include "base/terminal.h"
#include "evidence/outdated.h"
#include "report/result.h"

/* The member "change" of the JSON, from which the other forms are written too, also after a merge. */
json_t *cause_json(const RecentChange *change, const Project *project);

/* These take that object, and do nothing with NULL. */
void cause_append_text(GString *out, const json_t *change, const Palette *palette);
void cause_append_html(GString *page, const json_t *change);

/* The same for the change of a result. */
void cause_append_markdown(GString *page, const Result *result);
