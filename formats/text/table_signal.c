#include "formats/text/table_signal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "formats/text/table_layout.h"

size_t table_first_signal(const table *from)
{
    if (names_equal(table_cell(from->names, 2), "TRIGGER") && from->end_column > 3) {
        return 3;
    }
    const bool counts =
        from->is_logic || table_names_a_count(table_cell(from->names, from->first_column));
    return from->first_column + (counts && from->end_column > from->first_column + 1);
}

bool table_column_is_bit(const table *from, size_t column)
{
    for (size_t i = from->first_data; i < from->head_count; i++) {
        const char *cell = table_cell(&from->head[i], column);
        if (strlen(cell) != 1 || !strchr("01xXzZuU", *cell)) {
            return false;
        }
    }
    return true;
}

/* The number that ends "D7" or "cvbs[7]", and the length of what comes before; -1 for none. */
static long bit_number(const char *name, size_t *stem)
{
    size_t end = strlen(name);
    end -= end > 0 && name[end - 1] == ']';
    for (*stem = end; *stem > 0 && name[*stem - 1] >= '0' && name[*stem - 1] <= '9';) {
        --*stem;
    }
    if (*stem == end || (*stem > 0 && strchr(":.", name[*stem - 1]))) {
        return -1;
    }
    const long number = strtol(name + *stem, NULL, 10);
    *stem -= *stem > 0 && strchr("[_", name[*stem - 1]);
    return number;
}

/* Whether the first `length` characters are `wanted`, or end with it after a path. */
static bool is_named(const char *name, size_t length, const char *wanted)
{
    const size_t tail = strlen(wanted);
    return length >= tail && names_agree(name + length - tail, wanted, tail) &&
           (length == tail || strchr("/|.:", name[length - tail - 1]));
}

static unsigned radix_of(const table *from, size_t column)
{
    const char *stated = table_cell(from->units, column);
    if (!from->is_logic || *stated) {
        return names_equal(stated, "HEX")      ? 16
               : names_equal(stated, "BINARY") ? 2
               : names_equal(stated, "OCTAL")  ? 8
                                               : 0;
    }
    /* Binary and hexadecimal are padded to the width of the bus; decimal is not. */
    const char *range = strrchr(table_cell(from->names, column), '[');
    char *after = NULL;
    const long high = range ? strtol(range + 1, &after, 10) : 0;
    const size_t bits =
        range ? (size_t)labs(high - strtol(after + strspn(after, ":."), NULL, 10)) + 1 : 0;
    size_t digits = strlen(table_cell(&from->head[from->first_data], column));
    for (size_t i = from->first_data; i < from->head_count; i++) {
        const char *cell = table_cell(&from->head[i], column);
        if (strpbrk(cell, "abcdefABCDEFh")) {
            return 16;
        }
        digits = strlen(cell) == digits ? digits : 0;
    }
    return digits && digits == bits ? 2 : digits && digits == (bits + 3) / 4 ? 16 : 10;
}

/* Bits go in the order of their numbers, or else of their columns. */
static void add_bit(const table *from, table_signal *signal, size_t column)
{
    size_t stem = 0;
    size_t at = signal->count++;
    const long number = bit_number(table_cell(from->names, column), &stem);
    for (; at > 0 && bit_number(table_cell(from->names, signal->columns[at - 1]), &stem) > number;
         at--) {
        signal->columns[at] = signal->columns[at - 1];
    }
    signal->columns[at] = column;
    signal->radix = 2;
}

static bp_status not_found(const table *from, size_t first, const char *wanted, size_t matches,
                           bp_error *error)
{
    char names[640] = "";
    for (size_t column = first; column < from->end_column; column++) {
        const size_t length = strlen(names);
        text_format(names + length, sizeof names - length, "%s%zu%s%s", length ? ", " : "",
                    column - first + 1, from->names ? " " : "", table_cell(from->names, column));
    }
    text_make_printable(names);
    return FAIL(error, BP_ERROR_ARGUMENT, "%s: has %s column '%s'; --column takes one of: %s",
                byte_source_name(from->text.source), matches ? "more than one" : "no", wanted,
                names);
}

static void take_default(const table *from, size_t first, table_signal *signal)
{
    size_t column = first;
    while (column < from->end_column && table_column_is_bit(from, column)) {
        column++;
    }
    const size_t count = from->end_column - first;
    if (column == from->end_column && count >= 4 && count <= WIDEST_BUS) {
        for (column = first; column < from->end_column; column++) {
            add_bit(from, signal, column);
        }
        signal->guessed = true;
        return;
    }
    column = column == from->end_column ? first : column;
    *signal = (table_signal){{column}, 1, radix_of(from, column), count > 1};
}

bp_status table_signal_find(const table *from, size_t first, const char *wanted,
                            table_signal *signal, bp_error *error)
{
    *signal = (table_signal){0};
    if (!wanted) {
        take_default(from, first, signal);
        return BP_OK;
    }
    size_t found = 0;
    size_t matches = 0;
    for (size_t column = first; column < from->end_column; column++) {
        const char *name = table_cell(from->names, column);
        size_t stem = 0;
        const bool bit = bit_number(name, &stem) >= 0 && table_column_is_bit(from, column);
        size_t bare = strcspn(name, "[(");
        bare -= bare > 0 && name[bare - 1] == ' ';
        if (bit && is_named(name, stem, wanted) && signal->count < WIDEST_BUS) {
            add_bit(from, signal, column);
        } else if (is_named(name, strlen(name), wanted) || is_named(name, bare, wanted)) {
            found = column;
            matches++;
        }
    }
    char *end = NULL;
    const unsigned long number = strtoul(wanted, &end, 10);
    if (!matches && !*end && number >= 1 && number <= from->end_column - first) {
        found = first + number - 1;
        matches = 1;
    }
    if (signal->count == 0 && matches == 1) {
        *signal = (table_signal){{found}, 1, radix_of(from, found), false};
    }
    return signal->count ? BP_OK : not_found(from, first, wanted, matches, error);
}

static bp_status not_a_number(const table *from, size_t column, bp_error *error)
{
    text_reader_complain(&from->text, from->row.line_number, error,
                         "cell %zu is '%.40s', not a number", column + 1,
                         table_cell(&from->row, column));
    return BP_ERROR_FORMAT;
}

bp_status table_signal_word(const table *from, const table_signal *signal, logic_word *word,
                            bp_error *error)
{
    *word = (logic_word){0};
    for (size_t i = 0; i < signal->count; i++) {
        const char *cell = table_cell(&from->row, signal->columns[i]);
        size_t length = strlen(cell);
        length -= signal->radix == 16 && length > 1 && cell[length - 1] == 'h';
        logic_word part;
        if (!read_logic_word(cell, length, signal->radix ? signal->radix : 10, &part)) {
            return not_a_number(from, signal->columns[i], error);
        }
        word->value |= part.value << i;
        word->unknown |= part.unknown << i;
    }
    return BP_OK;
}

bp_status table_signal_value(const table *from, const table_signal *signal, double *value,
                             bp_error *error)
{
    if (signal->radix) {
        logic_word word;
        TRY(table_signal_word(from, signal, &word, error));
        *value = word.unknown ? NAN : (double)word.value;
        return BP_OK;
    }
    decimal_number number;
    if (!is_decimal(table_cell(&from->row, signal->columns[0]), &number)) {
        return not_a_number(from, signal->columns[0], error);
    }
    *value = number.value;
    return BP_OK;
}
