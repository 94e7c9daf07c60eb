#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/text.h"

void error_set(bp_error *error, bp_status status, const char *format, ...)
{
    if (!error) {
        return;
    }
    /* Through a copy, so that a message can quote the one that it replaces. */
    bp_error made = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    (void)text_format_list(made.message, sizeof made.message, format, arguments);
    va_end(arguments);
    *error = made;
}

void error_set_system(bp_error *error, int errno_value, const char *format, ...)
{
    char cause[128];
    if (strerror_r(errno_value, cause, sizeof cause) != 0) {
        (void)snprintf(cause, sizeof cause, "system error %d", errno_value);
    }
    char place[sizeof error->message - sizeof cause];
    va_list arguments;
    va_start(arguments, format);
    (void)text_format_list(place, sizeof place, format, arguments);
    va_end(arguments);
    error_set(error, BP_ERROR_IO, "%s: %s", place, cause);
}
