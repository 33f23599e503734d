/* Labels that cost no reading: a patch is wrong if it fails a test that was kept from the search. */
#pragma once

#include "tools/bench/record.h"

/* `patches` are objects with a "diff" and a "fingerprint". Gives a new object: "rejected" has the failing
 * test by fingerprint, or else "error" says why nothing is known. */
json_t *held_out_judge(const Bug *bug, const Runner *runner, const json_t *patches, GError **error);
