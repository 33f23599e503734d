/* `jelixir mine`: bugs for `bench`, from the histories of projects or put into them. */
#pragma once

#include "tools/mine/options.h"

/* The summary: for each of the folders its "name", "bugs" and "skipped" by reason, and perhaps an "error". */
json_t *mine_run(const MineOptions *options, char *const *folders, Observer *observer, GError **error);

/* For g_free. */
char *mine_text(json_t *summary);
