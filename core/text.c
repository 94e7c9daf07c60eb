#include "core/text.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

/* Switches this thread to the "C" locale, and returns the locale to go back to. */
static locale_t enter_c_locale(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static void leave_c_locale(locale_t before)
{
    if (before) {
        freelocale(uselocale(before));
    }
}

int text_format_list(char *text, size_t size, const char *format, va_list arguments)
{
    locale_t before = enter_c_locale();
    const int length = vsnprintf(text, size, format, arguments);
    leave_c_locale(before);
    return length;
}

void text_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)text_format_list(text, size, format, arguments);
    va_end(arguments);
}

double text_to_double(const char *text, const char **end)
{
    char *stop = NULL;
    locale_t before = enter_c_locale();
    const double value = strtod(text, &stop);
    leave_c_locale(before);
    if (end) {
        *end = stop;
    }
    return value;
}

static bool make_room(text_buffer *self, size_t length)
{
    const size_t needed = self->length + length + 1;
    if (!self->failed && needed > self->capacity) {
        char *larger = realloc(self->bytes, 2 * needed);
        self->failed = !larger;
        if (larger) {
            self->bytes = larger;
            self->capacity = 2 * needed;
        }
    }
    return !self->failed && self->bytes;
}

void text_append(text_buffer *self, const char *bytes, size_t length)
{
    if (make_room(self, length)) {
        memcpy(self->bytes + self->length, bytes, length);
        self->length += length;
        self->bytes[self->length] = '\0';
    }
}

void text_print(text_buffer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = text_format_list(NULL, 0, format, arguments);
    va_end(arguments);
    self->failed |= length < 0;
    if (length >= 0 && make_room(self, (size_t)length)) {
        va_start(arguments, format);
        (void)text_format_list(self->bytes + self->length, (size_t)length + 1, format, arguments);
        va_end(arguments);
        self->length += (size_t)length;
    }
}

bp_status text_finish(text_buffer *self, char **text, bp_error *error)
{
    text_append(self, "", 0);
    const text_buffer finished = *self;
    *self = (text_buffer){0};
    if (finished.failed) {
        free(finished.bytes);
        *text = NULL;
        return FAIL_MEMORY(error, "text");
    }
    *text = finished.bytes;
    return BP_OK;
}

/* The length of the printable character at `bytes`, or 0 (Unicode, table 3-7). */
static size_t character_length(const unsigned char *bytes)
{
    const unsigned lead = bytes[0];
    if (lead < 0x80) {
        return lead >= ' ' && lead != 0x7F;
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return 0;
    }
    const unsigned low = lead == 0xE0 || lead == 0xC2 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (bytes[1] < low || bytes[1] > high) {
        return 0;
    }
    const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (size_t i = 2; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return length;
}

void text_make_printable(char *text)
{
    while (*text) {
        const size_t length = character_length((const unsigned char *)text);
        if (length == 0) {
            *text++ = '?';
        }
        text += length;
    }
}
