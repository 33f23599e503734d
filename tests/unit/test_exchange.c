#include "check.h"

#include "base/limits.h"
#include "localize/exchange.h"

#include <unistd.h>

static GArray *read_text(void **state, const char *text, GError **error) {
    g_autofree char *path = input_write(state, "ranking.csv", text, -1);
    return exchange_read(path, error);
}

static void assert_places(void **state, const char *text, const char *expected) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) places = read_text(state, text, &error);
    g_assert_no_error(error);
    g_autoptr(GString) actual = g_string_new(NULL);
    for (guint i = 0; i < places->len; i++) {
        const Place *place = &g_array_index(places, Place, i);
        g_string_append_printf(actual, "%s%s:%u=%g", i ? " " : "", place->path, place->line, place->score);
    }
    assert_string_equal(actual->str, expected);
}

static void assert_text_refused(void **state, const char *text, const char *reason) {
    GError *error = NULL;
    assert_null(read_text(state, text, &error));
    assert_refused(&error, reason);
}

static void gzoltar_is_read(void **state) {
    assert_places(state,
                  "name;suspiciousness_value\n"
                  "a.b$Cart$Line$1#add(int,java.lang.String[]):7;0.5\n"
                  "$Top#<clinit>():3;1.0\n"
                  "a$Café#lambda$f$0(a.B$C):9;5.0E-4\n"
                  "a$Cold#f():1;0.0\n",
                  "Top.java:3=1 a/b/Cart.java:7=0.5 a/Café.java:9=0.0005");
    assert_places(state, "Statement,Suspiciousness\na.Cart$Line#7,0.5\n", "a/Cart.java:7=0.5");
}

static void flacoco_is_read(void **state) {
    assert_places(state, "a.Cart$Line,7,0.5\r\nTop$1,3,0.5\r\n", "a/Cart.java:7=0.5 Top.java:3=0.5");
    assert_places(state, "a/b/Cart@-@7,0.5\n", "a/b/Cart.java:7=0.5");
}

static void what_a_spreadsheet_saved_is_read(void **state) {
    assert_places(state,
                  "\xEF\xBB\xBF"
                  "class;line;score\n\"a.Cart\";\"7\";\"0,5\";\n;;\n",
                  "a/Cart.java:7=0.5");
    assert_places(state, "Run 3\na.Cart\t7.0\t0.25\n", "a/Cart.java:7=0.25");
    assert_places(state, "\"a$Cart#f(int,int):7\",0.5\n", "a/Cart.java:7=0.5");
}

static void unbounded_scores_are_scaled(void **state) {
    assert_places(state, "A,1,2\nB,1,Infinity\nC,1,8\nD,1,NaN\nE,1,-1\n",
                  "B.java:1=1 C.java:1=1 A.java:1=0.25");
}

static void other_text_is_refused_by_line(void **state) {
    assert_text_refused(state, "a.Cart,7,0.5\na.Cart,seven,0.5\n", "ranking.csv:2 is no suspicious line");
    assert_text_refused(state, "name;score\na$Cart#f():7;n/a\na$Cart#f():8;0.5\n", "ranking.csv:2 is no");
    assert_text_refused(state, "../../Cart,7,0.5\n", "ranking.csv:1 is no suspicious line");
    assert_text_refused(state, "a.Cart,7,0\n", "no line with a score above 0");
    assert_text_refused(state, "", "no line with a score above 0");
}

static void the_limits_hold(void **state) {
    g_autofree char *name = g_strnfill(LIMIT_LOCATION_ROW_BYTES, 'a');
    g_autofree char *row = g_strconcat(name, ",7,0.5\n", NULL);
    assert_text_refused(state, row, "ranking.csv:1");
    GError *error = NULL;
    g_autofree char *path = input_write(state, "huge.csv", "", -1);
    assert_int_equal(truncate(path, LIMIT_LOCATIONS_BYTES + 1), 0);
    assert_null(exchange_read(path, &error));
    assert_refused(&error, "256");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gzoltar_is_read),
        cmocka_unit_test(flacoco_is_read),
        cmocka_unit_test(what_a_spreadsheet_saved_is_read),
        cmocka_unit_test(unbounded_scores_are_scaled),
        cmocka_unit_test(other_text_is_refused_by_line),
        cmocka_unit_test(the_limits_hold),
    };
    return cmocka_run_group_tests(tests, input_folder_new, input_folder_remove);
}
