/* The paper's section II for any repository: how often statements, and one-line fixes, involve a call. */
#pragma once

#include "base/json.h"
#include "base/observer.h"

/* The object that `study --format json` prints. `messages` says which commits are fixes. */
json_t *study_run(const char *folder, const char *messages, Observer *observer, GError **error);

/* For g_free. */
char *study_text(json_t *summary);
