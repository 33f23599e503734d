#include "validate/verdict.h"

const char *verdict_name(Verdict verdict) {
    static const char *const NAMES[] = {"none", "does_not_compile", "still_fails", "breaks_test",
                                        "plausible"};
    return NAMES[verdict];
}
