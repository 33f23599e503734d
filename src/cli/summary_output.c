#include "cli/summary_output.h"

#include "base/error.h"
#include "base/terminal.h"
#include "cli/command.h"
#include "tools/bench/summary.h"

enum {
    SIGNIFICANT_DIGITS = 9
};

gboolean summary_check_format(const char *format, GError **error) {
    return !format || g_str_equal(format, "text") || g_str_equal(format, "json") ||
           fail(error, ERROR_USAGE, "there is no format '%s' here. Choose text or json.", format);
}

int summary_print(json_t *summary, const char *format, char *(*as_text)(json_t *summary),
                  const GError *error) {
    if (!summary)
        return command_fail(error);
    if (g_strcmp0(format, "json") == 0) {
        json_dumpf(summary, stdout,
                   JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS));
        putchar('\n');
    } else {
        g_autofree char *text = as_text(summary);
        g_autofree char *harmless = text_neutralise(text);
        fputs(harmless, stdout);
    }
    return 0;
}

gboolean bench_check_format(const char *format, GError **error) {
    return g_strcmp0(format, "html") == 0 || summary_check_format(format, NULL) ||
           fail(error, ERROR_USAGE, "there is no format '%s' here. Choose text, json or html.", format);
}

int bench_print(json_t *summary, const char *format, const GError *error) {
    return summary_print(summary, format, g_strcmp0(format, "html") == 0 ? summary_html : summary_text,
                         error);
}
