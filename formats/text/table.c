#include "formats/text/table.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "formats/text/table_layout.h"

const char *table_cell(const table_row *row, size_t column)
{
    return row && column < row->count ? row->cells[column] : "";
}

/* In place, into self->cells. */
static bp_status split(table *self, char *line, table_row *row, bp_error *error)
{
    const char separator = self->separator;
    char **cells = self->cells;
    size_t count = 0;
    size_t filled = 0;
    while (line && count < MOST_COLUMNS) {
        line += strspn(line, separator == ' ' ? " \t" : " ");
        char *closing = *line == '"' ? strchr(line + 1, '"') : NULL;
        char *end = strchr(closing ? closing : line, separator);
        if (end) {
            *end++ = '\0';
        }
        if (closing) {
            *closing = '\0';
        }
        cells[count++] = text_trim(line + (closing != NULL));
        filled = *cells[count - 1] ? count : filled;
        line = end;
    }
    row->count = filled;
    if (line && line[strspn(line, " \t,;")]) {
        text_reader_complain(&self->text, row->line_number, error,
                             "has more than %d columns; give each sample a row of its own",
                             MOST_COLUMNS);
        return BP_ERROR_FORMAT;
    }
    return BP_OK;
}

bp_status table_open(table *self, bp_error *error)
{
    for (size_t bytes = 0; self->head_count < TABLE_HEAD_LINES && bytes < LONGEST_TEXT_LINE;) {
        char *line = NULL;
        TRY(text_reader_line(&self->text, &line, error));
        if (!line) {
            break;
        }
        if (line[strspn(line, " \t,;\"")]) {
            bytes += strlen(line);
            self->head[self->head_count].line_number = self->text.line_number;
            self->head_text[self->head_count] = strdup(line + strspn(line, " "));
            if (!self->head_text[self->head_count++]) {
                return FAIL_MEMORY(error, "the head of a table");
            }
        }
    }
    if (self->head_count == 0) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: is empty", byte_source_name(self->text.source));
    }
    self->separator = table_find_separator(self);
    for (size_t i = 0; i < self->head_count; i++) {
        table_row *row = &self->head[i];
        TRY(split(self, self->head_text[i], row, error));
        row->cells = malloc((row->count + 1) * sizeof *row->cells);
        if (!row->cells) {
            return FAIL_MEMORY(error, "the head of a table");
        }
        memcpy(row->cells, self->cells, row->count * sizeof *row->cells);
    }
    return table_find_layout(self, error);
}

void table_free(table *self)
{
    for (size_t i = 0; i < self->head_count; i++) {
        free(self->head_text[i]);
        free(self->head[i].cells);
    }
    self->head_count = 0;
    text_reader_free(&self->text);
}

bp_status table_next(table *self, bool *got, bp_error *error)
{
    for (*got = false; !*got;) {
        char *line = NULL;
        if (self->next < self->head_count) {
            self->row = self->head[self->next++];
        } else {
            TRY(text_reader_line(&self->text, &line, error));
            if (!line) {
                return BP_OK;
            }
            self->row = (table_row){self->cells, 0, self->text.line_number};
            TRY(split(self, line, &self->row, error));
        }
        *got = self->row.count > self->first_column && *self->row.cells[0] != '#';
    }
    return BP_OK;
}

const char *table_setting(const table *self, const char *key)
{
    const size_t length = strlen(key);
    const size_t rows = self->first_column ? self->head_count : self->first_data;
    for (const table_row *row = self->head; row < self->head + rows; row++) {
        for (size_t column = 0; column < row->count; column++) {
            const char *cell = row->cells[column] + strspn(row->cells[column], ";#% ");
            if (!names_agree(cell, key, length)) {
                continue;
            }
            const char *value = cell[length] == ':' && cell[length + 1] ? cell
                                : row == self->names ? table_cell(self->units, column)
                                                     : table_cell(row, column + 1);
            value = strchr(value, ':') ? strchr(value, ':') + 1 : value;
            return value + strspn(value, " ");
        }
    }
    return NULL;
}
