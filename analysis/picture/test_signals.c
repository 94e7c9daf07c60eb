#include "analysis/picture/test_signals.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/picture/gauge.h"
#include "core/error.h"
#include "core/text.h"

/* In the order of the report. */
static const gauge *const gauges[] = {
    &white_gauge,        &black_gauge,          &bars_gauge,
    &differential_gauge, &luma_linearity_gauge, &chroma_linearity_gauge,
    &colour_pulse_gauge, &two_t_gauge,          &multiburst_gauge,
    &noise_gauge,
};

enum {
    /* A picture must show a signal on one line in this many, or it may be there by chance. */
    PICTURE_SHARE = 8,
    MOST_NAMED_LINES = 4,
};

typedef struct {
    void *sums;
    uint64_t lines;
    int numbers[MOST_NAMED_LINES + 1]; /* the first lines that held it */
} bank;

typedef struct {
    uint64_t picture_lines;
    bank insertion[COUNT_OF(gauges)];
    bank picture[COUNT_OF(gauges)];
    line_shape shape;
} test_signals;

static bp_status furnish(bank *self, const gauge *owner, bp_error *error)
{
    self->sums = self->sums ? self->sums : calloc(1, owner->bank_size);
    return self->sums ? BP_OK : FAIL_MEMORY(error, "the test signals");
}

static void count_line(bank *self, int number)
{
    self->lines++;
    for (size_t i = 0; i < COUNT_OF(self->numbers); i++) {
        if (self->numbers[i] == 0 || self->numbers[i] == number) {
            self->numbers[i] = number;
            return;
        }
    }
}

static bp_status take(void *state, const video_facts *facts, const video_line *line,
                      bp_error *error)
{
    test_signals *self = state;
    if (line->pulse[0].kind != SYNC_LINE || line->pulse[1].kind != SYNC_NONE ||
        isnan(line->pulse[0].fall_us) || line->captured_to_us < facts->line_us - 1.5 ||
        (line->in_picture && !is_sampled_line(line))) {
        return BP_OK;
    }
    line_shape_find(&self->shape, facts, line);
    self->picture_lines += line->in_picture;
    bank *banks = line->in_picture ? self->picture : self->insertion;
    for (size_t i = 0; i < COUNT_OF(gauges); i++) {
        TRY(furnish(&banks[i], gauges[i], error));
        if (gauges[i]->take(banks[i].sums, &self->shape)) {
            count_line(&banks[i], line->number);
        }
    }
    return BP_OK;
}

static void report_lines(bp_report *report, const char *name, const bank *found)
{
    char text[64] = "";
    size_t length = 0;
    for (size_t i = 0; i < MOST_NAMED_LINES && found->numbers[i]; i++) {
        text_format(text + length, sizeof text - length, "%s %d", i ? "," : "line",
                    found->numbers[i]);
        length = strlen(text);
    }
    text_format(text + length, sizeof text - length, "%s",
                found->numbers[MOST_NAMED_LINES] ? " and more" : "");
    report_text(report, name, text);
}

static bp_status conclude(void *state, const video_facts *facts, bp_report *report, bp_error *error)
{
    test_signals *self = state;
    for (size_t i = 0; i < COUNT_OF(gauges); i++) {
        const gauge *each = gauges[i];
        const uint64_t lines = self->picture[i].lines;
        const bool in_picture = lines > 0 && lines * PICTURE_SHARE >= self->picture_lines;
        bank *chosen = in_picture ? &self->picture[i] : &self->insertion[i];
        TRY(furnish(chosen, each, error));
        report_group(report, each->group);
        each->report(chosen->sums, facts, each->missing, report);
        if (in_picture) {
            report_text(report, each->source_name, "picture");
        } else if (chosen->lines) {
            report_lines(report, each->source_name, chosen);
        } else {
            report_unavailable(report, each->source_name, "%s", each->missing);
        }
    }
    return BP_OK;
}

static void release(void *state)
{
    test_signals *self = state;
    for (size_t i = 0; i < COUNT_OF(gauges); i++) {
        void *sums[] = {self->insertion[i].sums, self->picture[i].sums};
        for (size_t k = 0; k < COUNT_OF(sums); k++) {
            if (sums[k] && gauges[i]->release) {
                gauges[i]->release(sums[k]);
            }
            free(sums[k]);
        }
    }
}

const meter test_signal_meter = {sizeof(test_signals), take, conclude, release};
