#include "base/observer.h"

G_GNUC_PRINTF(3, 0)
static void tell(Observer *observer, void (*listener)(Observer *, const char *), const char *format,
                 va_list arguments) {
    if (!listener)
        return;
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    listener(observer, text);
}

void observer_phase(Observer *observer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(observer, observer ? observer->phase : NULL, format, arguments);
    va_end(arguments);
}

void observer_status(Observer *observer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(observer, observer ? observer->status : NULL, format, arguments);
    va_end(arguments);
}

void observer_notice(Observer *observer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(observer, observer ? observer->notice : NULL, format, arguments);
    va_end(arguments);
}
