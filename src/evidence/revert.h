/* What it takes to revert the whole of the recent change. */
#pragma once

#include "evidence/recent_change.h"

/* Whether the edits, with the imports and private members that then have no use, leave nothing of the change.
 */
gboolean edits_revert_change(const RecentChange *change, const GArray *edits);

/* Whether a patch could keep a part of it. A change that adds one token or none, but for its imports, can
 * only be taken back. */
gboolean change_has_parts(const RecentChange *change);
