/* The outcome of a benchmark: bug by bug, by project and by schema. Only a bug's first patch counts. */
#pragma once

#include "base/json.h"
#include "tools/bench/labels.h"

/* An empty summary. It is the JSON that `bench --format json` prints. */
json_t *summary_new(void);

/* `record` is NULL for a bug that has not been run. */
void summary_add(json_t *summary, const Bug *bug, const json_t *record, const Labels *labels);

/* The tables by bug, project and schema, each as lines of tab-separated cells; for g_strfreev. */
GStrv summary_tables(json_t *summary);

/* Those tables, for g_free. The page also plots the bugs fixed against time. */
char *summary_text(json_t *summary);
char *summary_html(json_t *summary);
