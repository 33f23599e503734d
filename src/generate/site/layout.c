#include "generate/site/layout.h"

#include "java/flow.h"

#include <string.h>

/* How lines are broken and indented around one statement. */
typedef struct {
    const Source *source;
    const char *newline;
    char *indent;
    char *step;
    gboolean starts_line;
    gboolean moves_down; /* the statement is to get a line of its own, one level in */
} Style;

static void style_clear(Style *style) {
    g_free(style->indent);
    g_free(style->step);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Style, style_clear)

static char *step_of(const Node *statement, const char *indent) {
    for (const Node *outer = statement->parent; outer; outer = outer->parent) {
        g_autofree char *less = source_indent_at(outer->unit->source, outer->start);
        if (strlen(less) < strlen(indent) && g_str_has_prefix(indent, less))
            return g_strdup(indent + strlen(less));
    }
    return g_strdup(indent[0] == '\t' ? "\t" : "    ");
}

static Style style_of(const Node *statement) {
    const Source *source = statement->unit->source;
    char *indent = source_indent_at(source, statement->start);
    guint line_start = source_line_start(source, source_line_of(source, statement->start));
    return (Style){source,
                   source_newline_at(source, statement->start),
                   indent,
                   step_of(statement, indent),
                   line_start + strlen(indent) == statement->start,
                   FALSE};
}

/* For new code beside it. An `else if` of several lines would be hard to read if it stayed on the line of its
 * `else`.
 */
static Style style_around(const Node *statement) {
    Style style = style_of(statement);
    const Source *source = style.source;
    if (style.starts_line || statement->kind != NODE_IF || statement->role != ROLE_ELSE ||
        source_line_of(source, statement->start) == source_line_of(source, statement->end))
        return style;
    g_autofree char *outer = style.indent;
    style.indent = g_strconcat(outer, style.step, NULL);
    style.starts_line = style.moves_down = TRUE;
    return style;
}

guint layout_end(const Node *statement) {
    while (node_is_statement(statement->parent) && statement->parent->end == statement->end)
        statement = statement->parent;
    g_auto(Style) style = style_of(statement);
    const char *rest = style.source->text + statement->end;
    const char *comment = rest + strspn(rest, " \t");
    const char *line_end = rest + strcspn(rest, "\r\n");
    gboolean ends_line = g_str_has_prefix(comment, "//") ||
                         (g_str_has_prefix(comment, "/*") && strstr(comment + 2, "*/") == line_end - 2);
    return style.starts_line && ends_line ? line_end - style.source->text : statement->end;
}

/* On a shared line nothing can follow a comment, so it stays where it is. */
static guint moved_end(const Node *statement) {
    g_auto(Style) style = style_of(statement);
    return style.starts_line ? layout_end(statement) : statement->end;
}

static void append_break(GString *out, const Style *style) {
    g_string_append(out, style->starts_line ? style->newline : " ");
    g_string_append(out, style->starts_line ? style->indent : "");
}

static void append_code(GString *out, const Style *style, const char *code) {
    for (const char *at = code; *at; at++) {
        if (*at == '\n' && !style->starts_line && strstr(code, "//"))
            g_string_append(out, style->newline); /* only that ends a comment */
        else if (*at == '\n')
            append_break(out, style);
        else if (*at != '\t')
            g_string_append_c(out, *at);
        else if (style->starts_line)
            g_string_append(out, style->step);
    }
}

static void append_statement(GString *out, const Style *style, const Node *statement, guint levels) {
    const char *text = statement->unit->source->text;
    for (guint at = statement->start, end = moved_end(statement); at < end; at++) {
        g_string_append_c(out, text[at]);
        if (text[at] == '\n' && text[at + 1] != '\n' && text[at + 1] != '\r')
            for (guint level = 0; level < levels + style->moves_down; level++)
                g_string_append(out, style->step);
    }
}

/* Takes `body`, which replaces a statement that has no braces around it. */
static Rewrite in_braces(const Node *statement, const Style *style, GString *body) {
    const Unit *unit = statement->unit;
    guint start = g_array_index(unit->tokens, Token, unit_token_at(unit, statement->start) - 1).end;
    g_autofree char *outer = source_indent_at(style->source, statement->parent->start);
    g_autofree char *old_gap = g_strndup(style->source->text + start, statement->start - start);
    g_autofree char *gap = style->moves_down
                               ? g_strconcat(g_strchomp(old_gap), style->newline, style->indent, NULL)
                               : g_strdup(old_gap);
    g_autofree char *inside = g_string_free(body, FALSE);
    char *text = g_strconcat(" {", gap, inside, style->starts_line ? style->newline : " ",
                             style->starts_line ? outer : "", "}", NULL);
    return (Rewrite){REWRITE_REPLACE, statement, {style->source, start, moved_end(statement), text}};
}

/* After any comment that it has. */
static Rewrite inside(const Node *block, const char *code) {
    g_auto(Style) style = style_of(block);
    style.starts_line = TRUE;
    const char *source = style.source->text;
    guint at = block->end - 1;
    while (g_ascii_isspace(source[at - 1]))
        at--;
    g_autofree char *lines = layout_in_block(code);
    gboolean has_last_line = memchr(source + at, '\n', block->end - at) != NULL;
    lines[strlen(lines) - strlen(has_last_line ? "\n}" : "}")] = '\0';
    GString *text = g_string_new(NULL);
    append_code(text, &style, lines + 1);
    at = has_last_line ? at : block->end - 1;
    return (Rewrite){REWRITE_INSERT, block, {style.source, at, at, g_string_free(text, FALSE)}};
}

Rewrite layout_before(const Node *statement, const char *code) {
    if (node_is_empty_block(statement))
        return inside(statement, code);
    g_auto(Style) style = style_around(statement);
    GString *text = g_string_new(NULL);
    append_code(text, &style, code);
    append_break(text, &style);
    if (statement->role == ROLE_STATEMENT)
        return (Rewrite){REWRITE_INSERT,
                         statement,
                         {style.source, statement->start, statement->start, g_string_free(text, FALSE)}};
    append_statement(text, &style, statement, 0);
    return in_braces(statement, &style, text);
}

Rewrite layout_after(const Node *statement, const char *code) {
    g_auto(Style) style = style_around(statement);
    GString *text = g_string_new(NULL);
    if (statement->role != ROLE_STATEMENT)
        append_statement(text, &style, statement, 0);
    append_break(text, &style);
    append_code(text, &style, code);
    if (statement->role != ROLE_STATEMENT)
        return in_braces(statement, &style, text);
    guint at = moved_end(statement);
    return (Rewrite){REWRITE_INSERT, statement, {style.source, at, at, g_string_free(text, FALSE)}};
}

Rewrite layout_guard(const Node *statement, const char *condition) {
    g_auto(Style) style = style_around(statement);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "if (%s) {", condition);
    append_code(text, &style, "\n\t");
    append_statement(text, &style, statement, style.starts_line ? 1 : 0);
    append_code(text, &style, "\n}");
    if (statement->role != ROLE_STATEMENT)
        return in_braces(statement, &style, text);
    return (Rewrite){REWRITE_REPLACE,
                     statement,
                     {style.source, statement->start, moved_end(statement), g_string_free(text, FALSE)}};
}

static gboolean has_room_beside(const Node *statement) {
    return node_is_statement(statement) && statement->parent->kind != NODE_LABELED &&
           !(statement->kind == NODE_VARIABLE && node_shares_declaration(statement));
}

gboolean layout_can_precede(const Node *statement) {
    return has_room_beside(statement) &&
           !(statement->kind == NODE_EXPRESSION_STATEMENT && node_is_constructor_call(statement + 1));
}

gboolean layout_can_follow(const Node *statement) {
    return has_room_beside(statement) && !node_is_empty_block(statement) && flow_can_complete(statement);
}

Rewrite layout_instead(const Node *statement, const char *code) {
    g_auto(Style) style = style_of(statement);
    GString *text = g_string_new(NULL);
    append_code(text, &style, code);
    Edit edit = {style.source, statement->start, statement->end, g_string_free(text, FALSE)};
    const char *rest = style.source->text + edit.end;
    gsize blank = strspn(rest, " \t");
    if (!*code && style.starts_line && g_str_has_prefix(rest + blank, style.newline)) {
        edit.start -= strlen(style.indent);
        edit.end += blank + strlen(style.newline);
    }
    return (Rewrite){REWRITE_REPLACE, statement, edit};
}

char *layout_code_of(const Node *statement) {
    return layout_code_of_run(statement, statement);
}

char *layout_code_of_run(const Node *first, const Node *last) {
    g_auto(Style) style = style_of(first);
    g_autofree char *text = g_strndup(style.source->text + first->start, last->end - first->start);
    g_auto(GStrv) lines = g_strsplit(text, style.newline, -1);
    GString *code = g_string_new(lines[0]);
    for (char **line = lines + 1; *line; line++) {
        const char *rest = *line + (g_str_has_prefix(*line, style.indent) ? strlen(style.indent) : 0);
        for (g_string_append_c(code, '\n'); g_str_has_prefix(rest, style.step); rest += strlen(style.step))
            g_string_append_c(code, '\t');
        g_string_append(code, rest);
    }
    return g_string_free(code, FALSE);
}

char *layout_in_block(const char *code) {
    GString *block = g_string_new("{\n\t");
    for (const char *at = code; *at; at++) {
        g_string_append_c(block, *at);
        if (*at == '\n' && at[1] != '\n')
            g_string_append_c(block, '\t');
    }
    return g_string_free(g_string_append(block, "\n}"), FALSE);
}

char *layout_code_of_piece(const char *code) {
    GString *text = g_string_new(NULL);
    int depth = 0;
    gboolean ends_line = FALSE;
    for (Token token = {0}, last = {0}; token_next(code, token.end, &token); last = token) {
        char first = code[token.start];
        depth -= first == '}';
        if (ends_line || first == '}')
            g_string_append_printf(text, "\n%.*s", CLAMP(depth, 0, 3), "\t\t\t");
        else
            g_string_append_len(text, code + last.end, token.start - last.end);
        g_string_append_len(text, code + token.start, token.end - token.start);
        depth += first == '{';
        ends_line = first == '{' || first == ';';
    }
    return g_string_free(text, FALSE);
}
