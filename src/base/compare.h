#pragma once

/* For sorting: negative, 0 or positive as `a` is less than, equal to or greater than `b`. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))
