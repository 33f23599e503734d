/* What a testing JVM has noted of the files that its tests changed; see jelixir.suite.FileJournal. */
#pragma once

/* Puts them back as they were. The JVM, which logged in `folder`, has ended. Nothing outside `scratch` is
 * touched, whatever the notes say. */
void journal_undo(const char *folder, const char *scratch);
