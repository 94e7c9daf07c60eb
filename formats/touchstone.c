#include "formats/touchstone.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/names.h"
#include "formats/text/numbers.h"
#include "formats/text/text_reader.h"

enum {
    RECORD_VALUES = 9,
    MOST_POINTS = 1000000
};

typedef struct {
    text_reader text;
    list *points;
    bool has_options;
    bool in_keyword; /* its arguments may go on over lines */
    bool ended;
    double unit_hz;
    char form;        /* 'D'B, 'M'A or 'R'I */
    size_t s21_index; /* of its first value in a record */
    size_t count;
    double record[RECORD_VALUES];
} touchstone;

static bp_status read_options(touchstone *self, char *line, bp_error *error)
{
    static const char *const units[] = {"hz", "khz", "mhz", "ghz"};
    char *rest = NULL;
    for (char *word = strtok_r(line + 1, " \t", &rest); word && !self->has_options;
         word = strtok_r(NULL, " \t", &rest)) {
        size_t unit = 0;
        while (unit < COUNT_OF(units) && !names_equal(word, units[unit])) {
            unit++;
        }
        if (unit < COUNT_OF(units)) {
            self->unit_hz = pow(1000, (double)unit);
        } else if (names_equal(word, "db") || names_equal(word, "ma") || names_equal(word, "ri")) {
            self->form = (char)(*word & ~0x20);
        } else if (names_equal(word, "r")) {
            (void)strtok_r(NULL, " \t", &rest);
        } else if (!names_equal(word, "s")) {
            return FAIL_AT_LINE(error, &self->text,
                                "'%.20s' is no option of a file of S-parameters", word);
        }
    }
    self->has_options = true;
    return BP_OK;
}

static bool is_keyword(const char *line, const char *name)
{
    return names_agree(line, name, strlen(name));
}

static bp_status read_keyword(touchstone *self, char *line, bp_error *error)
{
    const char *argument = strchr(line, ']') ? text_trim(strchr(line, ']') + 1) : "";
    if ((is_keyword(line, "[Number of Ports]") && strcmp(argument, "2") != 0) ||
        (is_keyword(line, "[Matrix Format]") && !names_equal(argument, "full"))) {
        return FAIL_AT_LINE(error, &self->text, "only the full matrix of two ports is read");
    }
    self->s21_index = is_keyword(line, "[Two-Port Data Order]") && strcmp(argument, "12_21") == 0
                          ? 5
                          : self->s21_index;
    self->ended = is_keyword(line, "[Noise Data]") || is_keyword(line, "[End]");
    self->in_keyword = !is_keyword(line, "[Network Data]");
    return BP_OK;
}

static bp_status end_record(touchstone *self, bp_error *error)
{
    const double *s21 = self->record + self->s21_index;
    const double gain_db =
        self->form == 'D' ? s21[0] : 20 * log10(self->form == 'M' ? s21[0] : hypot(s21[0], s21[1]));
    const double point[2] = {self->record[0] * self->unit_hz, fmin(-gain_db, 240)};
    const double(*before)[2] = self->points->items;
    self->count = 0;
    if (!(gain_db < 20) || !(point[0] >= 0 && point[0] < 1e13) ||
        (self->points->count && point[0] <= before[self->points->count - 1][0]) ||
        self->points->count == MOST_POINTS) {
        return FAIL_AT_LINE(error, &self->text,
                            "a cable has up to %d rising frequencies, each with eight values and "
                            "no gain; is it a .s2p, and is its '#' line right?",
                            MOST_POINTS);
    }
    return list_append(self->points, point, sizeof point) ? BP_OK : FAIL_MEMORY(error, "the cable");
}

static bp_status read_values(touchstone *self, char *line, bp_error *error)
{
    if (!self->has_options) {
        return FAIL_AT_LINE(error, &self->text,
                            "a line such as '# GHz S DB R 75' must come before the data");
    }
    const bool starts_record = self->count == 0;
    char *rest = NULL;
    for (char *word = strtok_r(line, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest)) {
        decimal_number number;
        if (!is_decimal(word, &number)) {
            return FAIL_AT_LINE(error, &self->text, "'%.20s' is not a number", word);
        }
        if (self->count == RECORD_VALUES) {
            return FAIL_AT_LINE(error, &self->text,
                                "a two-port record has nine values, and this has more");
        }
        self->record[self->count++] = number.value;
    }
    /* In version 1, noise data start with five values at a frequency that has been. */
    const double(*before)[2] = self->points->items;
    self->ended = starts_record && self->count == 5 && self->points->count &&
                  self->record[0] * self->unit_hz <= before[self->points->count - 1][0];
    self->count = self->ended ? 0 : self->count;
    if (self->count == 3 && starts_record) {
        return FAIL_AT_LINE(error, &self->text, "has one port; S21 needs a .s2p");
    }
    return self->count == RECORD_VALUES ? end_record(self, error) : BP_OK;
}

static bp_status read_lines(touchstone *self, bp_error *error)
{
    for (char *line = NULL; !self->ended;) {
        TRY(text_reader_line(&self->text, &line, error));
        if (!line) {
            break;
        }
        line[strcspn(line, "!")] = '\0';
        line = text_trim(line);
        TRY(*line == '#'                 ? read_options(self, line, error)
            : *line == '['               ? read_keyword(self, line, error)
            : *line && !self->in_keyword ? read_values(self, line, error)
                                         : BP_OK);
    }
    return self->count == 0 && self->points->count >= 2
               ? BP_OK
               : FAIL_AT_LINE(error, &self->text, "%s",
                              self->count ? "the last record is cut off"
                                          : "there are not two frequencies");
}

bp_status touchstone_read_loss(const char *path, list *points, bp_error *error)
{
    touchstone self = {.points = points, .unit_hz = 1e9, .form = 'M', .s21_index = 3};
    TRY(byte_source_open(path, &self.text.source, error));
    const bp_status status = read_lines(&self, error);
    text_reader_free(&self.text);
    byte_source_close(self.text.source);
    return status;
}
