/* What a testing JVM has noted of the files that its tests changed; see jelixir.suite.FileJournal. */
#pragma once

#include "base/json.h"

/* What a JVM's journal keeps, and what it refuses. */
json_t *journal_settings(const char *scratch, const char *user_folder, char *const *writable);

/* Puts them back as they were. The JVM, which logged in `folder`, has ended. Nothing outside `scratch` is
 * touched, whatever the notes say. */
void journal_undo(const char *folder, const char *scratch);
