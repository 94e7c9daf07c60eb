/* Numbers as instruments, simulators and spreadsheets write them. */
#ifndef FORMATS_TEXT_NUMBERS_H
#define FORMATS_TEXT_NUMBERS_H

#include <backporch/base.h>

typedef struct {
    double value;
    double last_digit; /* what one unit of the last digit is worth */
} decimal_number;

/* With a decimal point or comma, and an exponent. Returns the end of the number, or NULL. */
const char *read_decimal(const char *text, decimal_number *number);

/* The same, where nothing may follow. */
bool is_decimal(const char *text, decimal_number *number);

/* Bits that are x or z are set in `unknown`, and are 0 in `value`. */
typedef struct {
    uint32_t value;
    uint32_t unknown;
} logic_word;

/* `length` characters in base 2, 8, 10 or 16, with '_' anywhere. False for others, or past 32 bits.
 */
bool read_logic_word(const char *text, size_t length, unsigned radix, logic_word *word);

#endif
