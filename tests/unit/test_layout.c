/* New statements are laid out as the code around them is. */
#include "check.h"
#include "snippet.h"

#include "generate/site/layout.h"

#include <string.h>

#define HEAD "class A { void f(Object... a) {} void g() {} void m(boolean b) {"

typedef Rewrite (*Layout)(const Node *statement, const char *code);

/* `body` is that of a method with one call of f, or else one test of `!b`. */
static void assert_layout(void **state, Layout layout, const char *body, const char *expected) {
    g_autofree char *text = g_strconcat(HEAD, body, "}}", NULL);
    g_autoptr(Snippet) snippet = snippet_new(*state, "A.java", text, 17);
    Rewrite rewrite = layout(snippet_location(snippet, strstr(body, "!b") ? "if (!b)" : "f(")->statement,
                             layout == layout_guard ? "b" : "g();");
    g_autoptr(GArray) edits = edits_new();
    g_array_append_val(edits, rewrite.edit);
    g_autofree char *actual = edits_apply_to_text(edits, snippet->unit->source);
    g_autofree char *wanted = g_strconcat(HEAD, expected, "}}", NULL);
    assert_string_equal(actual, wanted);
}

static void indentation_and_line_ends_are_kept(void **state) {
    assert_layout(state, layout_before, "\r\n\tf();\r\n", "\r\n\tg();\r\n\tf();\r\n");
    assert_layout(state, layout_after, "\n  f();\n", "\n  f();\n  g();\n");
    assert_layout(state, layout_guard, "\r\n\tf();\r\n", "\r\n\tif (b) {\r\n\t\tf();\r\n\t}\r\n");
    assert_layout(state, layout_guard, "\n  f(1,\n    2);\n", "\n  if (b) {\n    f(1,\n      2);\n  }\n");
}

static void code_on_one_line_stays_there(void **state) {
    assert_layout(state, layout_before, " f(); ", " g(); f(); ");
    assert_layout(state, layout_guard, " f(); ", " if (b) { f(); } ");
}

static void a_bare_body_gets_braces(void **state) {
    assert_layout(state, layout_after, "\n  if (b)\n    f();\n", "\n  if (b) {\n    f();\n    g();\n  }\n");
    assert_layout(state, layout_before, "\n  while (b) f();\n", "\n  while (b) { g(); f(); }\n");
    assert_layout(state, layout_guard, " if (b) f(); else g(); ", " if (b) { if (b) { f(); } } else g(); ");
}

static void an_else_if_of_several_lines_moves_down(void **state) {
    const char *chain = "\n  if (b) {\n  } else if (!b) {\n    g();\n  }\n";
    assert_layout(state, layout_before, chain,
                  "\n  if (b) {\n  } else {\n    g();\n    if (!b) {\n      g();\n    }\n  }\n");
    assert_layout(
        state, layout_guard, chain,
        "\n  if (b) {\n  } else {\n    if (b) {\n      if (!b) {\n        g();\n      }\n    }\n  }\n");
}

static void a_trailing_comment_stays_with_its_statement(void **state) {
    assert_layout(state, layout_after, "\r\n  f(); // why\r\n", "\r\n  f(); // why\r\n  g();\r\n");
    assert_layout(state, layout_after, "\n  f(); /* why */\n", "\n  f(); /* why */\n  g();\n");
    assert_layout(state, layout_guard, "\n  f(); // why\n", "\n  if (b) {\n    f(); // why\n  }\n");
    assert_layout(state, layout_after, "\n  if (b)\n    f(); // why\n",
                  "\n  if (b) {\n    f(); // why\n    g();\n  }\n");
    assert_layout(state, layout_before, "\n  if (b) // why\n    f();\n",
                  "\n  if (b) { // why\n    g();\n    f();\n  }\n");
}

/* Its closing quotes move with its lines, so that its value stays the same. */
static void a_text_block_is_indented_as_a_whole(void **state) {
    assert_layout(state, layout_guard, "\n  f(\"\"\"\n  x\n  \"\"\");\n",
                  "\n  if (b) {\n    f(\"\"\"\n    x\n    \"\"\");\n  }\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(indentation_and_line_ends_are_kept),
        cmocka_unit_test(code_on_one_line_stays_there),
        cmocka_unit_test(a_bare_body_gets_braces),
        cmocka_unit_test(an_else_if_of_several_lines_moves_down),
        cmocka_unit_test(a_trailing_comment_stays_with_its_statement),
        cmocka_unit_test(a_text_block_is_indented_as_a_whole),
    };
    return cmocka_run_group_tests(tests, lab_open, lab_close);
}
