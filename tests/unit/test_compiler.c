#include "base/error.h"
#include "check.h"
#include "snippet.h"

static GArray *compile(const Lab *lab, const char *text, Deadline deadline, GError **error) {
    char *none[] = {NULL};
    g_autofree char *path = g_build_filename(lab->scratch, "A.java", NULL);
    return compiler_compile(lab->compiler, 0, &(JavacSetup){none, none, NULL, NULL},
                            &(SourceText){path, text}, 1, lab->scratch, deadline, error);
}

static void an_answer_that_came_too_late_is_not_taken_for_the_next(void **state) {
    g_autoptr(GError) error = NULL;
    assert_null(compile(*state, "class A { int }", deadline_in(0), &error));
    g_assert_error(error, JELIXIR_ERROR, ERROR_DEADLINE);
    g_autoptr(GArray) errors = compile(*state, "class A {}", DEADLINE_NEVER, NULL);
    assert_int_equal(errors->len, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_answer_that_came_too_late_is_not_taken_for_the_next)};
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
