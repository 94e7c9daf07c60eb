/* Delimited text as oscilloscopes, logic analysers and spreadsheets export it: any lines about the
 * instrument, then perhaps names and units, then rows of values. */
#ifndef FORMATS_TEXT_TABLE_H
#define FORMATS_TEXT_TABLE_H

#include "formats/text/numbers.h"
#include "formats/text/text_reader.h"

enum {
    TABLE_HEAD_LINES = 512, /* the layout is told from these */
    MOST_COLUMNS = 2048,
};

typedef struct {
    char **cells; /* trimmed, and without quotes */
    size_t count; /* up to the last that is not empty */
    uint64_t line_number;
} table_row;

/* Start from {.text.source = ...}. */
typedef struct {
    text_reader text;
    char separator;
    table_row head[TABLE_HEAD_LINES]; /* without the empty ones */
    char *head_text[TABLE_HEAD_LINES];
    size_t head_count;
    size_t first_data; /* in `head` */
    size_t next;
    size_t first_column; /* of the values; some instruments put their settings to the left */
    size_t end_column;
    const table_row *names; /* NULL when there is no such row */
    const table_row *units; /* also a logic analyser's radixes */
    bool is_logic;
    char *cells[MOST_COLUMNS];
    table_row row; /* the current one */
} table;

bp_status table_open(table *self, bp_error *error);
void table_free(table *self);

/* Moves self->row on, from the first row of values. */
bp_status table_next(table *self, bool *got, bp_error *error);

/* "" past the row's end, or for NULL. */
const char *table_cell(const table_row *row, size_t column);

/* The text that follows `key` at the start of a cell in the head: after a colon, in the next cell,
 * or below it in the row of units. NULL when there is none. */
const char *table_setting(const table *self, const char *key);

#endif
