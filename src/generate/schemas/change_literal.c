/* A number, character or string is slightly another, or a table loses an element. */
#include "generate/schemas/schema.h"
#include "generate/site/nearby.h"
#include "generate/site/regex.h"

#include <string.h>

/* So many of the file's other literals are tried. */
#define OTHERS 6

/* In a longer list, each element gets only the smallest changes. */
#define SHORT_LIST 16

/* In a longer string, single characters are left alone. */
#define SHORT_STRING 12

static void put(Site *site, const char *form, const Node *literal, const char *text) {
    site_replace(site, form, literal, text, *text == '-' ? BINDS_UNARY : BINDS_PRIMARY, text);
}

static gboolean is_like(const Node *node, const Node *literal) {
    return node->kind == NODE_LITERAL && node->type == literal->type && !node_enclosing(node, NODE_THROW) &&
           !memchr(node->unit->source->text + node->start, '\n', node->end - node->start);
}

static void borrow(Site *site, const char *form, const Node *literal) {
    g_autoptr(GPtrArray) others = nearby_nodes(literal, is_like, OTHERS);
    FOR_EACH_IN(const Node, other, others) {
        g_autofree char *text = node_text(other);
        put(site, form, literal, text);
    }
}

static void take_from_tests(Site *site, const Node *literal, char quote) {
    for (GStrv text = site->selection->expected.literals; text && *text; text++)
        if (**text == quote)
            put(site, "awaited", literal, *text);
}

/* In the base and case of `written`, and with its suffix. */
static void put_number(Site *site, const char *form, const Node *literal, const char *written, gint64 value) {
    gboolean is_hex = g_ascii_strncasecmp(written, "0x", 2) == 0;
    const char *suffix = literal->type->kind == TYPE_LONG ? written + strlen(written) - 1 : "";
    const Type *wanted = hole_type(literal);
    gint64 most = wanted->unboxed == TYPE_BYTE ? G_MAXINT8
                  : wanted->unboxed < TYPE_INT ? G_MAXINT16
                                               : G_MAXINT;
    if (ABS(value) > most || (value < 0 && (is_hex || wanted->unboxed == TYPE_CHAR)))
        return;
    int digits = (int)(strlen(written) - strlen(suffix)) - 2;
    g_autofree char *text = !is_hex ? g_strdup_printf("%d%s", (int)value, suffix)
                            : strpbrk(written, "abcdef")
                                ? g_strdup_printf("%.2s%0*x%s", written, digits, (guint)value, suffix)
                                : g_strdup_printf("%.2s%0*X%s", written, digits, (guint)value, suffix);
    put(site, form, literal, text);
}

/* By as much as a failing assertion is off. */
static void close_gaps(Site *site, const Node *literal, const char *written, gint64 value) {
    const Expectations *expected = &site->selection->expected;
    for (guint i = 0; expected->values && expected->values[i]; i++) {
        gint64 wanted = 0;
        gint64 got = 0;
        if (g_ascii_string_to_signed(expected->values[i], 10, G_MININT, G_MAXINT, &wanted, NULL) &&
            g_ascii_string_to_signed(expected->instead[i], 10, G_MININT, G_MAXINT, &got, NULL) &&
            (got == value || node_member(literal)->kind == NODE_VARIABLE) && ABS(value) > 1)
            put_number(site, "awaited", literal, written, value + wanted - got);
    }
}

static void change_number(Site *site, const Node *literal, const char *written, gboolean is_one_of_many) {
    char *end = NULL;
    gint64 value = g_ascii_strtoll(written, &end, 0);
    gboolean is_octal = written[0] == '0' && g_ascii_isdigit(written[1]);
    if (is_octal || end[strspn(end, "lL")] || value < G_MININT || value > G_MAXINT)
        return;
    put_number(site, "next", literal, written, value - 1);
    put_number(site, "next", literal, written, value + 1);
    close_gaps(site, literal, written, value);
    if (is_one_of_many)
        return;
    const gint64 near[] = {value - 2,
                           value + 2,
                           value * 2,
                           value % 2 ? value : value / 2,
                           value % 10 ? value : value * 10,
                           value % 10 ? value : value / 10};
    for (gsize i = 0; i < G_N_ELEMENTS(near); i++)
        if (near[i] != value && (near[i] > 0 || value < 0))
            put_number(site, "number", literal, written, near[i]);
    if (hole_type(literal)->unboxed >= TYPE_INT)
        borrow(site, "other-number", literal);
}

static void change_character(Site *site, const Node *literal, const char *written, gboolean is_one_of_many) {
    char old = written[1];
    const char near[] = {(char)(old - 1), (char)(old + 1), (char)(old ^ ('a' - 'A'))};
    for (gsize i = 0; i < G_N_ELEMENTS(near) && g_ascii_isalnum(old); i++)
        if (g_ascii_isalnum(near[i]))
            put(site, "character", literal, (char[]){'\'', near[i], '\'', '\0'});
    if (is_one_of_many)
        return;
    borrow(site, "character", literal);
    take_from_tests(site, literal, '\'');
}

static void splice(Site *site, const char *form, const Node *literal, const char *written, gsize at,
                   gsize length, const char *text) {
    g_autofree char *changed = g_strdup_printf("%.*s%s%s", (int)at, written, text, written + at + length);
    put(site, form, literal, changed);
}

static void change_string(Site *site, const Node *literal, const char *written) {
    gsize last = strlen(written) - 1;
    if (literal_is_regex(literal)) {
        g_autoptr(GPtrArray) variants = regex_variants(written, site->selection->expected.literals);
        FOR_EACH_IN(const char, variant, variants)
            put(site, "regex", literal, variant);
        return;
    }
    if (last > 1) {
        splice(site, "space", literal, written, 1, written[1] == ' ', written[1] == ' ' ? "" : " ");
        gboolean ends_in_space = written[last - 1] == ' ';
        splice(site, "space", literal, written, last - ends_in_space, ends_in_space,
               ends_in_space ? "" : " ");
    }
    for (gsize at = 1; at < last && last <= SHORT_STRING && !strchr(written, '\\'); at++)
        if (g_ascii_ispunct(written[at]))
            splice(site, "drop-sign", literal, written, at, 1, "");
    borrow(site, "other-string", literal);
}

/* A long list is a table that is read by position, where only the last element leaves the others in place. */
static void drop_elements(Site *site, const Node *list) {
    guint count = node_count_children(list, ROLE_VALUE);
    const Node *previous = NULL;
    for (const Node *element = node_child(list, ROLE_VALUE); element && count > 1;
         previous = element, element = node_next(element)) {
        const Node *next = node_next(element);
        if ((count > SHORT_LIST && next) || (!previous && !next))
            continue;
        Edit edit = {list->unit->source, next ? element->start : previous->end,
                     next ? next->start : element->end, g_strdup("")};
        site_propose(site, "drop-element", (Rewrite){REWRITE_REPLACE, list, edit}, "");
    }
}

void propose_change_literal(Site *site) {
    const Node *list = NULL;
    gboolean is_long = FALSE;
    FOR_EACH_IN(const Node, hole, site->holes) {
        if (hole->kind == NODE_NEW_ARRAY)
            drop_elements(site, hole);
        if (hole->kind != NODE_LITERAL || site->statement->kind == NODE_THROW)
            continue;
        if (hole->parent != list) {
            list = hole->parent;
            is_long = node_count_children(list, hole->role) > SHORT_LIST;
        }
        g_autofree char *written = node_text(hole);
        if (hole->type->kind == TYPE_CHAR)
            change_character(site, hole, written, is_long);
        else if (type_is_integral(hole->type))
            change_number(site, hole, written, is_long);
        else if (*written == '"' && !is_long && !g_str_has_prefix(written, "\"\"\""))
            change_string(site, hole, written);
    }
}
