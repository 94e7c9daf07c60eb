#include "formats/transfer_table.h"

#include <math.h>
#include <stdlib.h>

#include "core/error.h"
#include "formats/text/table_signal.h"
#include "formats/text/units.h"

static bp_status read_floats(byte_source *source, float *volts, size_t most, size_t *count,
                             bp_error *error)
{
    const uint8_t *bytes = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, most * sizeof *volts + 1, &bytes, &size, error));
    for (*count = 0; *count < size / sizeof *volts; ++*count, bytes += sizeof *volts) {
        const union {
            uint32_t bits;
            float value;
        } word = {bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                  (uint32_t)bytes[3] << 24};
        volts[*count] = word.value;
    }
    return size % sizeof *volts == 0
               ? BP_OK
               : FAIL(error, BP_ERROR_FORMAT, "%s: is neither text nor up to %zu f32 values",
                      byte_source_name(source), most);
}

static bp_status read_rows(table *rows, float *volts, size_t most, size_t *count, bp_error *error)
{
    TRY(table_open(rows, error));
    const size_t column = rows->end_column - 1;
    const table_signal signal = {.columns = {column}, .count = 1};
    unit stated = unit_of(table_cell(rows->units, column), false);
    stated = stated.kind ? stated : unit_of(table_cell(rows->names, column), true);
    for (bool more = true;; ++*count) {
        TRY(table_next(rows, &more, error));
        if (!more) {
            return BP_OK;
        }
        double value = 0;
        TRY(table_signal_value(rows, &signal, &value, error));
        decimal_number code;
        if (*count == most || (column > rows->first_column &&
                               !(is_decimal(table_cell(&rows->row, rows->first_column), &code) &&
                                 code.value == (double)*count))) {
            text_reader_complain(
                &rows->text, rows->row.line_number, error,
                "the first column has '%.40s', but must count the codes from 0, to %zu at most",
                table_cell(&rows->row, rows->first_column), most - 1);
            return BP_ERROR_FORMAT;
        }
        volts[*count] = (float)(stated.kind == UNIT_VOLT ? value * stated.factor : value);
    }
}

static bp_status read_either(byte_source *source, float *volts, size_t most, size_t *count,
                             bp_error *error)
{
    const uint8_t *head = NULL;
    size_t size = 0;
    TRY(byte_source_peek(source, 4096, &head, &size, error));
    if (!looks_like_text(head, size)) {
        return read_floats(source, volts, most, count, error);
    }
    table *rows = calloc(1, sizeof *rows);
    if (!rows) {
        return FAIL_MEMORY(error, "the table");
    }
    rows->text.source = source;
    const bp_status status = read_rows(rows, volts, most, count, error);
    table_free(rows);
    free(rows);
    return status;
}

bp_status transfer_table_read(const char *path, float *volts, size_t most, size_t *count,
                              bp_error *error)
{
    byte_source *source = NULL;
    *count = 0;
    TRY(byte_source_open(path, &source, error));
    const bp_status status = read_either(source, volts, most, count, error);
    byte_source_close(source);
    for (size_t i = 0; status == BP_OK && i < *count; i++) {
        if (!(fabsf(volts[i]) < 1e6F)) {
            return FAIL(error, BP_ERROR_FORMAT, "%s: the value of code %zu is no voltage", path, i);
        }
    }
    return status;
}
