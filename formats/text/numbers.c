#include "formats/text/numbers.h"

#include <math.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *read_sign(const char *text, double *sign)
{
    const bool typographic = strncmp(text, "\xE2\x88\x92", 3) == 0;
    *sign = *text == '-' || typographic ? -1 : 1;
    return text + (typographic ? 3 : *text == '-' || *text == '+');
}

static double power_of_ten(int exponent)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    return exponent <= 22 ? exact[exponent] : pow(10, exponent);
}

/* Not strtod, which knows one decimal mark at a time and takes most of the time of a large file. */
const char *read_decimal(const char *text, decimal_number *number)
{
    double sign = 1;
    double digits = 0;
    int exponent = 0;
    int count = 0;
    bool in_fraction = false;
    for (text = read_sign(text, &sign); count < 400; text++) {
        if (is_digit(*text)) {
            digits = digits * 10 + (*text - '0');
            exponent -= in_fraction;
            count++;
        } else if ((*text == '.' || *text == ',') && !in_fraction) {
            in_fraction = true;
        } else {
            break;
        }
    }
    double exponent_sign = 1;
    if ((*text == 'e' || *text == 'E') && is_digit(*read_sign(text + 1, &exponent_sign))) {
        int written = 0;
        for (text = read_sign(text + 1, &exponent_sign); is_digit(*text) && written < 1000;
             text++) {
            written = written * 10 + (*text - '0');
        }
        exponent += exponent_sign < 0 ? -written : written;
    }
    const double scale = power_of_ten(exponent < 0 ? -exponent : exponent);
    *number = exponent < 0 ? (decimal_number){sign * digits / scale, 1 / scale}
                           : (decimal_number){sign * digits * scale, scale};
    return count > 0 && isfinite(number->value) ? text : NULL;
}

bool is_decimal(const char *text, decimal_number *number)
{
    const char *end = read_decimal(text, number);
    return end && !*end;
}

bool read_logic_word(const char *text, size_t length, unsigned radix, logic_word *word)
{
    uint64_t value = 0;
    uint64_t unknown = 0;
    size_t digits = 0;
    for (size_t i = 0; i < length; i++) {
        const char c = (char)(text[i] | 0x20);
        const bool is_unknown = c == 'x' || c == 'z' || c == 'u' || text[i] == '?';
        const unsigned digit = is_digit(text[i])      ? (unsigned)(text[i] - '0')
                               : c >= 'a' && c <= 'f' ? (unsigned)(c - 'a' + 10)
                                                      : radix;
        if (text[i] == '_') {
            continue;
        }
        value = value * radix + (is_unknown ? 0 : digit);
        unknown = radix == 10 ? unknown | (is_unknown ? UINT32_MAX : 0)
                              : unknown * radix + (is_unknown ? radix - 1 : 0);
        if ((digit >= radix && !is_unknown) || (value | unknown) > UINT32_MAX) {
            return false;
        }
        digits++;
    }
    *word = (logic_word){(uint32_t)(value & ~unknown), (uint32_t)unknown};
    return digits > 0;
}
