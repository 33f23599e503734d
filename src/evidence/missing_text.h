/* The text that failing assertions expected and did not get. */
#pragma once

#include <glib.h>

/* The first few short pieces, in UTF-8. A pair counts only if what the test got has nothing too much. */
GStrv missing_text_of(GStrv values, GStrv instead);
