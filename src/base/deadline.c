#include "base/deadline.h"

#include "base/error.h"
#include "base/text.h"

enum {
    MINUTE = 60,
    HOUR = 60 * MINUTE,
    YEAR = 365 * 24 * HOUR
};

gboolean duration_parse(const char *text, double *seconds, GError **error) {
    *seconds = 0;
    if (text_matches(text, "\\A(\\d+(\\.\\d+)?([smh]|\\z))+\\z")) {
        for (char *unit = NULL; *text; text = unit + (*unit != '\0')) {
            double amount = g_ascii_strtod(text, &unit);
            *seconds += amount * (*unit == 'h' ? HOUR : 1) * (*unit == 'm' ? MINUTE : 1);
        }
    }
    *seconds = MIN(*seconds, YEAR);
    return *seconds > 0 ||
           fail(error, ERROR_USAGE, "--timeout takes a length of time, such as 90s, 10m or 1h.");
}
