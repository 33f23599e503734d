#include "base/compare.h"
#include "localize/exchange.h"

#include "base/error.h"
#include "base/files.h"
#include "base/limits.h"
#include "base/text.h"

#include <string.h>

#define NAME "[\\p{L}\\p{N}\\p{M}_]++"
#define QUOTES "[\"' ]*+"
#define NEXT_CELL QUOTES "[,;\\t|]" QUOTES
#define LINE "(?<line>[0-9]{1,9})(?:\\.0+(?=" NEXT_CELL "))?"
#define SCORE "(?<score>[-+]?(?:(?:[0-9]++(?:[.,][0-9]++)?|[.,][0-9]++)(?:[eE][-+]?[0-9]++)?|NaN|Infinity))"

/* GZoltar puts a $ after the package. Its older versions write `shop.Cart#42`, and flacoco's
 * `shop/Cart@-@42`. */
static const char ROW[] =
    "(?J)\\A" QUOTES "(?:(?<package>(?:" NAME "(?:\\." NAME ")*+)?)\\$(?<class>" NAME ")[^#]*+#[^:]*+:" LINE
    "|(?<package>(?:" NAME "[./])*+)(?<class>" NAME ")(?:\\$[^,;\\t|#@\"' ]*+)?(?:#|@-@|" NEXT_CELL ")" LINE
    ")" NEXT_CELL SCORE "[\"' ,;\\t|]*+\\z";

static void place_clear(gpointer place) {
    g_free(((Place *)place)->path);
}

GArray *places_new(void) {
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_array_set_clear_func(places, place_clear);
    return places;
}

static void add_row(GArray *places, const GMatchInfo *row) {
    g_autofree char *package = g_match_info_fetch_named(row, "package");
    g_autofree char *class_name = g_match_info_fetch_named(row, "class");
    g_autofree char *line = g_match_info_fetch_named(row, "line");
    g_autofree char *score = g_match_info_fetch_named(row, "score");
    g_autofree char *file = g_strconcat(class_name, ".java", NULL);
    Place place = {NULL, g_ascii_strtoull(line, NULL, 10),
                   g_ascii_strtod(g_strdelimit(score, ",", '.'), NULL)};
    if (place.score > 0) {
        place.path = g_build_filename(g_strdelimit(package, ".", '/'), file, NULL);
        g_array_append_val(places, place);
    }
}

/* A comment, a spreadsheet's empty row, or a title or header: one with no mark of a name and no later cell
 * that starts a number, so that a damaged first row is not taken for it. */
static gboolean is_decoration(const char *line, gboolean follows_rows) {
    return !line[strspn(line, "\"' ,;\t|\x1A")] || line[0] == '#' ||
           (!follows_rows && !g_regex_match_simple("[#$@]|" NEXT_CELL "[-+.]?\\p{Nd}", line, 0, 0));
}

static gboolean read_rows(GArray *places, char *text, const char *path, GError **error) {
    g_autoptr(GRegex) pattern = g_regex_new(ROW, 0, 0, NULL);
    guint rows = 0;
    for (guint number = 1; text; number++) {
        const char *line = strsep(&text, "\n");
        g_autoptr(GMatchInfo) row = NULL;
        if (strlen(line) <= LIMIT_LOCATION_ROW_BYTES && g_regex_match(pattern, line, 0, &row)) {
            add_row(places, row);
            rows++;
        } else if (!is_decoration(line, rows > 0)) {
            return fail(
                error, ERROR_USAGE,
                "%s:%u is no suspicious line. Write it as GZoltar does, shop$Cart#total(int):42;0.71, or as "
                "flacoco does, shop.Cart,42,0.71",
                path, number);
        }
    }
    if (places->len == 0)
        return fail(error, ERROR_USAGE,
                    "%s has no line with a score above 0. Give GZoltar's ranking of lines, such as "
                    "ochiai.ranking.csv, or flacoco's CSV, made while a test fails",
                    path);
    return TRUE;
}

static int worst_first(gconstpointer one, gconstpointer other) {
    double a = ((const Place *)one)->score;
    double b = ((const Place *)other)->score;
    return COMPARE(b, a);
}

/* Formulas such as DStar have no upper bound, and reach infinity. */
static void scale_scores(GArray *places) {
    double largest = 1;
    for (guint i = 0; i < places->len; i++)
        if (g_array_index(places, Place, i).score <= G_MAXDOUBLE)
            largest = MAX(largest, g_array_index(places, Place, i).score);
    for (guint i = 0; i < places->len; i++)
        g_array_index(places, Place, i).score = MIN(1, g_array_index(places, Place, i).score / largest);
}

GArray *exchange_read(const char *path, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, "list of locations", LIMIT_LOCATIONS_BYTES, error);
    g_autofree char *text = bytes ? text_decode(bytes, error) : NULL;
    if (bytes && !text)
        g_prefix_error(error, "cannot read the locations in %s: ", path);
    g_autoptr(GArray) places = places_new();
    if (!text || !read_rows(places, text, path, error))
        return NULL;
    g_array_sort(places, worst_first);
    scale_scores(places);
    return g_steal_pointer(&places);
}
