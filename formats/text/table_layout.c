#include "formats/text/table_layout.h"

#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "formats/text/units.h"

static size_t lines_with(const table *self, const char *characters)
{
    size_t count = 0;
    for (size_t i = self->head_count / 2; i < self->head_count; i++) {
        count += strpbrk(self->head_text[i], characters) != NULL;
    }
    return count;
}

/* "0,25" on every line is one column, unless the first number counts the rows. */
static bool commas_are_decimal(const table *self)
{
    bool rising = true;
    long before = 0;
    for (size_t i = self->head_count / 2; i < self->head_count; i++) {
        decimal_number number;
        const long whole = strtol(self->head_text[i], NULL, 10);
        if (!is_decimal(self->head_text[i], &number) || strchr(self->head_text[i], '.')) {
            return false;
        }
        rising &= i == self->head_count / 2 || whole > before;
        before = whole;
    }
    decimal_number number;
    return !rising && (is_decimal(self->head_text[0], &number) || !strchr(self->head_text[0], ','));
}

char table_find_separator(const table *self)
{
    const size_t most = (self->head_count - self->head_count / 2) / 2;
    for (const char *candidate = "\t;|"; *candidate; candidate++) {
        if (lines_with(self, (char[]){*candidate, '\0'}) > most) {
            return *candidate;
        }
    }
    decimal_number number;
    const char *end = read_decimal(self->head_text[self->head_count - 1], &number);
    const bool spaced =
        end && *end == ' ' && end[-1] != ',' && read_decimal(end + strspn(end, " "), &number);
    return spaced || lines_with(self, ",") <= most || commas_are_decimal(self) ? ' ' : ',';
}

/* The columns of the last unbroken run of numbers in a row. */
static void number_span(const table_row *row, size_t span[2])
{
    decimal_number number;
    span[1] = row->count;
    while (span[1] > 0 && !is_decimal(row->cells[span[1] - 1], &number)) {
        span[1]--;
    }
    for (span[0] = span[1]; span[0] > 0 && is_decimal(row->cells[span[0] - 1], &number);) {
        span[0]--;
    }
}

static bool is_data(const table *self, const table_row *row)
{
    decimal_number number;
    const size_t end = self->is_logic ? 1 : min_size(self->end_column, self->first_column + 2);
    for (size_t column = self->first_column; column < end; column++) {
        if (!is_decimal(table_cell(row, column), &number)) {
            return false;
        }
    }
    return end > 0;
}

/* A bench's own log: a count, then words of which some can only be hexadecimal. */
static bool has_hex_columns(const table *self)
{
    decimal_number number;
    bool has_letters = false;
    const size_t columns = self->head[self->head_count - 1].count;
    for (size_t i = self->head_count / 2; i < self->head_count; i++) {
        const table_row *row = &self->head[i];
        if (row->count != columns || strpbrk(table_cell(row, 0), ".,") ||
            !is_decimal(table_cell(row, 0), &number)) {
            return false;
        }
        for (size_t column = 1; column < columns; column++) {
            const char *cell = row->cells[column];
            logic_word word;
            if (!read_logic_word(cell, strlen(cell), 16, &word)) {
                return false;
            }
            has_letters |= !word.unknown && !is_decimal(cell, &number);
        }
    }
    return has_letters;
}

static void find_columns(table *self)
{
    for (size_t i = 0; i < self->head_count; i++) {
        const char *first = table_cell(&self->head[i], 0);
        if (names_equal(first, "Sample in Buffer") || names_agree(first, "time unit", 9)) {
            self->is_logic = true;
            self->end_column = self->head[i].count;
            return;
        }
    }
    if (has_hex_columns(self)) {
        self->is_logic = true;
        self->end_column = self->head[self->head_count - 1].count;
        return;
    }
    /* The majority of the later rows, by Boyer and Moore's vote. */
    size_t lead = 0;
    for (size_t i = self->head_count / 2; i < self->head_count; i++) {
        size_t span[2];
        number_span(&self->head[i], span);
        if (lead == 0) {
            self->first_column = span[0];
            self->end_column = span[1];
        }
        lead = span[0] == self->first_column && span[1] == self->end_column ? lead + 1 : lead - 1;
    }
}

static bool names_units(const table *self, const table_row *row)
{
    const char *last = table_cell(row, self->end_column - 1);
    return self->is_logic ? names_agree(table_cell(row, 0), "Radix", 5)
                          : unit_of(last, false).kind != UNIT_NONE;
}

bool table_names_a_count(const char *name)
{
    static const char *const counts[] = {"time", "clock", "sample", "index", "cycle"};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        if (names_agree(name, counts[i], strlen(counts[i]))) {
            return true;
        }
    }
    return false;
}

/* Whether `row` has a value in its last column, and the row above has that column's name or unit.
 */
static bool stands_under_names(const table *self, const table_row *row)
{
    decimal_number number;
    const char *name = table_cell(row - 1, self->first_column);
    const size_t last = self->end_column - 1;
    const bool has_value =
        self->is_logic ? !names_units(self, row) : is_decimal(table_cell(row, last), &number);
    return has_value && row->count == row[1].count && row[-1].count == row->count &&
           !is_decimal(table_cell(row - 1, last), &number) &&
           (table_names_a_count(name) || unit_of(name, true).kind == UNIT_SECOND ||
            names_agree(name, "Radix", 5));
}

/* A damaged row among the first would otherwise pass for their names. */
static bp_status check_row_above(const table *self, bp_error *error)
{
    const table_row *row = &self->head[self->first_data - 1];
    decimal_number number;
    const bool follows_data =
        self->first_data > 1 && row[-1].count == row[1].count && is_data(self, row - 1);
    if (follows_data || (self->first_data > 1 && stands_under_names(self, row)) ||
        (self->end_column > self->first_column + 1 && row->count >= self->end_column &&
         read_decimal(table_cell(row, self->first_column), &number))) {
        text_reader_complain(&self->text, row->line_number, error,
                             "is a row of values with a cell that is not a number");
        return BP_ERROR_FORMAT;
    }
    return BP_OK;
}

/* A column of time would otherwise pass for the signal. */
static bp_status check_for_values(const table *self, bp_error *error)
{
    const table_row *row = &self->head[self->first_data];
    const char *name = table_cell(self->names, self->first_column);
    if (self->end_column > self->first_column + 1 || !table_names_a_count(name)) {
        return BP_OK;
    }
    if (row->count > self->end_column) {
        text_reader_complain(&self->text, row->line_number, error,
                             "cell %zu is '%.40s', not a number", self->end_column + 1,
                             row->cells[self->end_column]);
        return BP_ERROR_FORMAT;
    }
    return names_agree(name, "time", 4)
               ? FAIL(error, BP_ERROR_FORMAT, "%s: has a column of time, and none of values",
                      byte_source_name(self->text.source))
               : BP_OK;
}

bp_status table_find_layout(table *self, bp_error *error)
{
    find_columns(self);
    while (self->first_data < self->head_count &&
           !(is_data(self, &self->head[self->first_data]) &&
             is_data(self, &self->head[min_size(self->first_data + 1, self->head_count - 1)]))) {
        self->first_data++;
    }
    if (self->first_data == self->head_count) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has no rows of numbers in its first %d lines",
                    byte_source_name(self->text.source), TABLE_HEAD_LINES);
    }
    TRY(self->first_data ? check_row_above(self, error) : BP_OK);
    size_t above = self->next = self->first_data;
    if (above > 0 && names_units(self, &self->head[above - 1])) {
        self->units = &self->head[--above];
    }
    const bool named = above > 0 && self->head[above - 1].count >= self->end_column;
    self->names = named ? &self->head[above - 1] : self->units;
    return check_for_values(self, error);
}
