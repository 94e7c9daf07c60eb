/* An oscilloscope's or a logic analyser's CSV. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "core/observer.h"
#include "formats/capture/capture_file.h"
#include "formats/capture/time_column.h"
#include "formats/text/table_signal.h"
#include "formats/text/units.h"

enum {
    FITTED_ROWS = 1 << 22 /* read ahead, for the rate */
};

typedef struct {
    table rows;
    table_signal signal;
    bool has_clock; /* a column of time, or of row numbers */
    size_t clock_column;
    double seconds_per_unit; /* 0 for row numbers */
    time_column clock;
    float *ahead;
    size_t ahead_count;
    size_t ahead_next;
} csv_state;

static unit column_unit(const table *rows, size_t column)
{
    const unit stated = unit_of(table_cell(rows->units, column), false);
    return stated.kind ? stated : unit_of(table_cell(rows->names, column), true);
}

static unit setting_unit(const table *rows, const char *key)
{
    const char *text = table_setting(rows, key);
    return unit_of(text ? text : "", false);
}

/* How the head's rows of a column go on: never down, or by one each. */
static bool rises(const table *rows, size_t column, bool by_one)
{
    decimal_number before = {0};
    decimal_number now = {0};
    size_t fitting = 0;
    double rise = 0;
    for (size_t i = rows->first_data; i < rows->head_count; i++, before = now) {
        const bool read =
            is_decimal(table_cell(&rows->head[i], column), &now) && i > rows->first_data;
        fitting += read && (by_one ? now.value == before.value + 1 : now.value >= before.value);
        rise += read ? now.value - before.value : 0;
    }
    return rise > 0 && fitting * 10 >= (rows->head_count - rows->first_data - 1) * 9;
}

/* Returns the first column after those of row numbers and time. */
static size_t find_clock(csv_state *self)
{
    const table *rows = &self->rows;
    if (rows->is_logic) {
        return table_first_signal(rows);
    }
    size_t column = rows->first_column;
    for (; column + 1 < rows->end_column && self->seconds_per_unit == 0; column++) {
        const unit stated = column_unit(rows, column);
        const bool named =
            stated.kind == UNIT_SECOND || names_agree(table_cell(rows->names, column), "time", 4);
        if (!named && table_column_is_bit(rows, column)) {
            break;
        }
        const bool counts = !stated.kind && rises(rows, column, true);
        if (!named && !counts && (self->has_clock || stated.kind || !rises(rows, column, false))) {
            break;
        }
        self->has_clock = true;
        self->clock_column = column;
        self->seconds_per_unit = counts        ? 0
                                 : stated.kind ? stated.factor
                                               : setting_unit(rows, "Horizontal Units").factor;
    }
    /* A spreadsheet may have the time to the right of the values. */
    for (size_t later = column + 1; later < rows->end_column && !self->has_clock; later++) {
        const unit stated = column_unit(rows, later);
        if (stated.kind == UNIT_SECOND) {
            self->has_clock = true;
            self->clock_column = later;
            self->seconds_per_unit = stated.factor;
        }
    }
    return column;
}

static double stated_rate_hz(const table *rows)
{
    static const struct {
        const char *key;
        bool is_interval;
    } keys[] = {{"Sample Interval", true}, {"Increment", true},    {"tInc", true},
                {"Samplerate", false},     {"Sample Rate", false}, {"Sampling Rate", false}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        decimal_number number;
        const char *text = table_setting(rows, keys[i].key);
        const char *end = text ? read_decimal(text, &number) : NULL;
        if (end && number.value > 0) {
            const double value = number.value * unit_of(end, false).factor;
            return keys[i].is_interval ? 1 / value : value;
        }
    }
    return 0;
}

static bp_status take_stamp(csv_state *self, bp_error *error)
{
    const table *rows = &self->rows;
    const char *cell = table_cell(&rows->row, self->clock_column);
    decimal_number stamp;
    const bool read = is_decimal(cell, &stamp);
    stamp.last_digit = self->seconds_per_unit > 0 ? stamp.last_digit : 0;
    if (!read || !time_column_add(&self->clock, stamp, rows->row.line_number)) {
        text_reader_complain(&rows->text, rows->row.line_number, error, "the time '%.40s' %s", cell,
                             read ? "runs backwards; export one segment only" : "is not a number");
        return BP_ERROR_FORMAT;
    }
    return BP_OK;
}

static bp_status read_rows(capture_file *file, float *samples, size_t wanted, size_t *got,
                           bp_error *error)
{
    csv_state *self = file->state;
    while (*got < wanted) {
        bool more = false;
        double value = 0;
        TRY(table_next(&self->rows, &more, error));
        if (!more) {
            break;
        }
        TRY(self->has_clock ? take_stamp(self, error) : BP_OK);
        TRY(table_signal_value(&self->rows, &self->signal, &value, error));
        TRY(capture_file_put(file, value, self->rows.row.line_number, samples, got, error));
    }
    if (self->clock.widest_step > 1.5 * time_column_interval(&self->clock)) {
        text_reader_complain(&self->rows.text, self->clock.widest_line, error,
                             "time jumps: samples must be evenly spaced, with none missing");
        return BP_ERROR_FORMAT;
    }
    return BP_OK;
}

static void settle_rate(const csv_state *self, capture_facts *facts)
{
    const double interval_s = time_column_interval(&self->clock) * self->seconds_per_unit;
    facts->rate_hz = stated_rate_hz(&self->rows);
    if (interval_s > 0) {
        /* A stated rate may itself be rounded, or be that before the export thinned the rows. */
        facts->rate_uncertainty = time_column_uncertainty(&self->clock);
        if (fabs(facts->rate_hz * interval_s - 1) > 2 * facts->rate_uncertainty + 1e-9) {
            facts->rate_hz = 1 / interval_s;
        }
    }
}

/* The least step between two values is the converter's, if there are few enough of them. */
static double least_step(const float *samples, size_t count)
{
    float least = INFINITY;
    size_t repeats = 0;
    for (size_t i = 1; i < count; i++) {
        const float step = fabsf(samples[i] - samples[i - 1]);
        least = step > 0 && step < least ? step : least;
        repeats += step == 0;
    }
    return isfinite(least) && repeats > count / 50 ? least : 0;
}

static bp_status open_csv(capture_file *file, bp_error *error)
{
    csv_state *self = file->state;
    table *rows = &self->rows;
    rows->text.source = file->source;
    TRY(table_open(rows, error));
    const size_t first = find_clock(self);
    TRY(table_signal_find(rows, first, file->column, &self->signal, error));
    const size_t column = self->signal.columns[0];
    if (self->signal.guessed) {
        char name[64];
        text_format(name, sizeof name, "%s", table_cell(rows->names, column));
        text_make_printable(name);
        observer_say(file->observer, BP_NOTE, "%s: %s %zu%s%s; --column picks another",
                     file->facts.name,
                     self->signal.count > 1 ? "reads the columns as one bus, whose lowest bit is"
                                            : "reads channel",
                     column - first + 1, *name ? ", " : "", name);
    }
    unit volts = column_unit(rows, column);
    volts = volts.kind ? volts : setting_unit(rows, "Vertical Units");
    file->facts.scale = volts.kind == UNIT_VOLT ? SCALE_STATED
                        : self->signal.radix    ? SCALE_UNKNOWN
                                                : SCALE_CUSTOMARY;
    file->scale.units_per_volt = volts.kind == UNIT_VOLT ? 1 / volts.factor : 1;
    self->ahead = malloc(FITTED_ROWS * sizeof *self->ahead);
    if (!self->ahead) {
        return FAIL_MEMORY(error, "the rows of a table");
    }
    const double asked_rows = file->capture->duration_s * file->capture->rate_hz;
    const size_t rows_ahead =
        asked_rows > 0 && asked_rows < FITTED_ROWS ? (size_t)asked_rows : FITTED_ROWS;
    TRY(read_rows(file, self->ahead, rows_ahead, &self->ahead_count, error));
    file->facts.samples = self->ahead_count < rows_ahead ? self->ahead_count : 0;
    file->facts.step = least_step(self->ahead, self->ahead_count);
    settle_rate(self, &file->facts);
    return BP_OK;
}

static bp_status read_csv(capture_file *file, float *samples, size_t wanted, size_t *got,
                          bp_error *error)
{
    csv_state *self = file->state;
    *got = min_size(wanted, self->ahead_count - self->ahead_next);
    memcpy(samples, self->ahead + self->ahead_next, *got * sizeof *samples);
    self->ahead_next += *got;
    return read_rows(file, samples, wanted, got, error);
}

static void release_csv(void *state)
{
    csv_state *self = state;
    table_free(&self->rows);
    free(self->ahead);
}

const capture_format csv_capture = {sizeof(csv_state), open_csv, read_csv, release_csv};
