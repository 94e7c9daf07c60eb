/* One signal of a table: a column, or a bus that has a column for each bit. */
#ifndef FORMATS_TEXT_TABLE_SIGNAL_H
#define FORMATS_TEXT_TABLE_SIGNAL_H

#include "formats/text/table.h"

enum {
    WIDEST_BUS = 32
};

typedef struct {
    size_t columns[WIDEST_BUS]; /* from the lowest bit */
    size_t count;
    unsigned radix; /* 0: a decimal number that may have a fraction */
    bool guessed;   /* no name was given, and there were others to take */
} table_signal;

/* The first column after those that, by their names, count samples or time. */
size_t table_first_signal(const table *from);

/* Whether the first rows hold nothing but 0, 1, x and z. */
bool table_column_is_bit(const table *from, size_t column);

/* `wanted` is a name, with or without its path and bit range, or a number from 1; both among the
 * columns from `first` on. For NULL: all columns as one bus if all are bits, else the first that is
 * no single bit. An unknown or ambiguous name is an error that lists the names. */
bp_status table_signal_find(const table *from, size_t first, const char *wanted,
                            table_signal *signal, bp_error *error);

/* Of the current row. *value is NaN for a word with unknown bits. */
bp_status table_signal_word(const table *from, const table_signal *signal, logic_word *word,
                            bp_error *error);
bp_status table_signal_value(const table *from, const table_signal *signal, double *value,
                             bp_error *error);

#endif
