#include "tools/bench/summary.h"

#include "base/compare.h"
#include "report/html.h"

#include <math.h>

/* The plot's frame, in the units of its view box. */
enum {
    LEFT = 48,
    RIGHT = 590,
    TOP = 16,
    BOTTOM = 270,
    MOST_TICKS = 6
};

typedef struct {
    double step;
    double end;
} Axis;

/* Ticks are 1, 2 or 5 times a power of ten apart. */
static Axis axis_to(double most) {
    static const double MULTIPLES[] = {1, 2, 5};
    double step = 1;
    for (int i = 0; step * MOST_TICKS < most; i++)
        step = MULTIPLES[i % 3] * pow(10, floor(i / 3.0));
    return (Axis){step, MAX(ceil(most / step), 1) * step};
}

static double x_of(Axis axis, double seconds) {
    return LEFT + (RIGHT - LEFT) * seconds / axis.end;
}

static double y_of(Axis axis, double bugs) {
    return BOTTOM - (BOTTOM - TOP) * bugs / axis.end;
}

static int earliest_first(gconstpointer one, gconstpointer other) {
    return COMPARE(*(const double *)one, *(const double *)other);
}

static GArray *times_of_patches(const json_t *bugs, gboolean only_correct) {
    GArray *times = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t i = 0; i < json_array_size(bugs); i++) {
        const json_t *bug = json_array_get(bugs, i);
        const char *verdict = json_get_string(bug, "verdict");
        double seconds = json_number_value(json_object_get(bug, "seconds"));
        if (verdict && (!only_correct || verdict_is_correct(verdict)))
            g_array_append_val(times, seconds);
    }
    g_array_sort(times, earliest_first);
    return times;
}

static void append_curve(GString *page, const char *name, const GArray *times, Axis x, Axis y, double label) {
    html_append(page, "<g class=\"%s\"><path d=\"M%d %d", name, LEFT, BOTTOM);
    for (guint i = 0; i < times->len; i++)
        html_append(page, "H%.1fV%.1f", x_of(x, g_array_index(times, double, i)), y_of(y, i + 1));
    html_append(page, "H%d\"/><text x=\"%d\" y=\"%.1f\">%u %s</text></g>\n", RIGHT, RIGHT + 8, label + 4,
                times->len, name);
}

static void append_plot(GString *page, const json_t *bugs) {
    g_autoptr(GArray) patched = times_of_patches(bugs, FALSE);
    g_autoptr(GArray) correct = times_of_patches(bugs, TRUE);
    Axis x = axis_to(patched->len ? g_array_index(patched, double, patched->len - 1) : 1);
    Axis y = axis_to(patched->len);
    html_append(page,
                "<h2>Bugs fixed against time</h2>\n<svg viewBox=\"0 0 690 315\" role=\"img\" "
                "aria-label=\"Bugs with a patch, and with a correct first patch, within a given time\">\n");
    for (int tick = 0; tick * y.step <= y.end; tick++) {
        double at = y_of(y, tick * y.step);
        html_append(page,
                    "<line x1=\"%d\" x2=\"%d\" y1=\"%.1f\" y2=\"%.1f\"/><text x=\"%d\" y=\"%.1f\" "
                    "text-anchor=\"end\">%.0f</text>\n",
                    LEFT, RIGHT, at, at, LEFT - 8, at + 4, tick * y.step);
    }
    for (int tick = 0; tick * x.step <= x.end; tick++)
        html_append(page, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%.0f</text>\n",
                    x_of(x, tick * x.step), BOTTOM + 18, tick * x.step);
    html_append(page, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">seconds for one bug</text>\n",
                (LEFT + RIGHT) / 2, BOTTOM + 38);
    double lower = y_of(y, correct->len);
    append_curve(page, "patched", patched, x, y,
                 MIN(y_of(y, patched->len), lower - 14) + (lower < TOP + 14 ? 7 : 0));
    append_curve(page, "correct", correct, x, y, lower + (lower < TOP + 14 ? 7 : 0));
    html_append(page, "</svg>\n");
}

static void append_table(GString *page, const char *heading, const char *table) {
    g_auto(GStrv) rows = g_strsplit(table, "\n", -1);
    html_append(page, "<h2>%s</h2>\n<table class=\"figures\">\n", heading);
    for (GStrv row = rows; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, "\t", -1);
        const char *tag = row == rows ? "th" : "td";
        html_append(page, "<tr>");
        for (GStrv cell = cells; *cell; cell++)
            html_append(page, "<%s class=\"%s\">%s</%s>", tag,
                        (*cell)[strspn(*cell, "0123456789.")] ? "word" : "number", *cell, tag);
        html_append(page, "</tr>\n");
    }
    html_append(page, "</table>\n");
}

char *summary_html(json_t *summary) {
    GString *page = g_string_new(NULL);
    const json_t *total = json_object_get(summary, "total");
    g_auto(GStrv) tables = summary_tables(summary);
    html_begin(page, "jelixir: benchmark");
    html_append(page,
                "<h1>%d of %d bugs fixed</h1>\n<p class=\"faint\">Only a bug's first patch counts. It is "
                "correct if it equals the reference fix, or is labelled so.</p>\n",
                (int)json_get_int(total, "correct"), (int)json_get_int(total, "bugs"));
    append_plot(page, json_object_get(summary, "bugs"));
    append_table(page, "By project", tables[1]);
    append_table(page, "By schema", tables[2]);
    append_table(page, "By bug", tables[0]);
    html_end(page);
    return g_string_free(page, FALSE);
}
