#include "core/observer.h"

#include <stdarg.h>

#include "core/error.h"
#include "core/text.h"

void observer_say(const bp_observer *observer, bp_severity severity, const char *format, ...)
{
    if (!observer || !observer->message) {
        return;
    }
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)text_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    observer->message(observer->context, severity, text);
}

bp_status observer_progress(const bp_observer *observer, uint64_t done, uint64_t total,
                            bp_error *error)
{
    if (observer && observer->progress && !observer->progress(observer->context, done, total)) {
        return FAIL(error, BP_ERROR_CANCELLED, "stopped before the end; no file was replaced");
    }
    return BP_OK;
}
