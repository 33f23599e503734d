#include "report/result.h"

static void patch_clear(gpointer patch) {
    g_array_unref(((Patch *)patch)->edits);
}

Result *result_new(void) {
    Result *result = g_new0(Result, 1);
    result->outcome = OUTCOME_NO_PATCH;
    result->failing_tests = g_ptr_array_new_with_free_func(g_free);
    result->patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    g_array_set_clear_func(result->patches, patch_clear);
    result->suspects = g_array_new(FALSE, FALSE, sizeof(Suspect));
    return result;
}

void result_free(Result *result) {
    if (!result)
        return;
    g_free(result->error);
    g_ptr_array_unref(result->failing_tests);
    g_array_unref(result->patches);
    g_array_unref(result->suspects);
    g_free(result);
}
