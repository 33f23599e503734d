#include "search/rivals.h"

#include "suite/test.h"
#include "validate/distinguish.h"

#define MOST_TESTS 8
#define SECONDS 4

static void add_passing_tests(const Suite *suite, const Patch *patch, GPtrArray *tests) {
    guint line = 0;
    const CoveredFile *file = suite_find_file(suite, patch_place(patch, &line)->path);
    for (guint i = 0; file && i < file->lines->len; i++) {
        const CoveredLine *covered = &g_array_index(file->lines, CoveredLine, i);
        for (guint k = 0;
             covered->line == (patch->statement ? patch->statement : line) && k < covered->tests->len; k++) {
            Test *test = suite->tests->pdata[g_array_index(covered->tests, guint, k)];
            if (test->outcome == TEST_PASSED && tests->len < MOST_TESTS)
                g_ptr_array_add(tests, test);
        }
    }
}

void rivals_distinguish(const SearchInput *input, Result *result) {
    if (result->patches->len == 0 || result->patches->len + result->rivals->len < 2)
        return;
    g_autoptr(GPtrArray) patches = g_ptr_array_new();
    for (guint i = 0; i < MIN(result->patches->len, 1 + MOST_RIVALS); i++)
        g_ptr_array_add(patches, &g_array_index(result->patches, Patch, i));
    for (guint i = 0; i < MIN(result->rivals->len, MOST_RIVALS); i++)
        g_ptr_array_add(patches, &g_array_index(result->rivals, Patch, i));
    g_autoptr(GPtrArray) edits = g_ptr_array_new();
    for (guint i = 0; i < patches->len; i++)
        g_ptr_array_add(edits, ((Patch *)patches->pdata[i])->edits);
    g_autoptr(GPtrArray) tests = g_ptr_array_copy(input->suite->failing, NULL, NULL);
    g_ptr_array_set_size(tests, (int)MIN(tests->len, MOST_TESTS / 2));
    add_passing_tests(input->suite, patches->pdata[0], tests);
    g_autoptr(GPtrArray) sentences = patches_distinguish(input->suite, input->compiler, edits, tests,
                                                         MIN(deadline_in(SECONDS), input->deadline));
    for (guint i = 0; i < patches->len; i++)
        ((Patch *)patches->pdata[i])->distinction = g_steal_pointer(&sentences->pdata[i]);
}
