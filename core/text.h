/* Building text, and numbers as text, whatever the locale. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include <stdarg.h>

#include <backporch/base.h>

#include "core/common.h"

/* Text that grows. Start from {0}. A failed allocation is remembered until text_finish. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool failed;
} text_buffer;

void text_append(text_buffer *self, const char *bytes, size_t length);

/* As printf in the "C" locale. */
void text_print(text_buffer *self, const char *format, ...) PRINTF_LIKE(2);

/* Hands the text to the caller, who frees it, and empties the buffer. */
bp_status text_finish(text_buffer *self, char **text, bp_error *error);

/* As snprintf in the "C" locale; cuts what does not fit. */
void text_format(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);

/* As strtod in the "C" locale. */
double text_to_double(const char *text, const char **end);

/* The same as text_format, for functions that take a format themselves. Returns the full length. */
int text_format_list(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* Replaces every byte that is not part of valid UTF-8, and every control character, with '?'. */
void text_make_printable(char *text);

#endif
