#include "analysis/spectrum/spectrum.h"

#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"

/* Sums of cosines, in the order of bp_window. The main lobe has as many bins a side as terms. */
static const struct {
    size_t terms;
    double weights[7];
} windows[] = {
    {4, {0.35875, 0.48829, 0.14128, 0.01168}},
    {2, {0.5, 0.5}},
    {5, {0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368}},
    {1, {1}},
    {7,
     {0.27105140069342, 0.43329793923448, 0.21812299954311, 0.06592544638803, 0.01081174209837,
      0.00077658482522, 0.00001388721735}},
};

struct spectrum {
    size_t length;
    size_t filled;
    spectrum_view view;
    float *samples;
    double *window; /* sums to 1 */
    double *power;
    double *input;
    fftw_complex *output;
    fftw_plan plan;
};

static void fill_window(spectrum *self, bp_window window)
{
    const double *weights = windows[window].weights;
    double squares = 0;
    for (size_t i = 0; i < self->length; i++) {
        double sum = 0;
        for (size_t k = 0; k < windows[window].terms; k++) {
            sum += (k % 2 ? -1 : 1) * weights[k] *
                   cos(TURN_RAD * (double)(k * i) / (double)self->length);
        }
        self->window[i] = sum / (weights[0] * (double)self->length);
        squares += self->window[i] * self->window[i];
    }
    self->view.bandwidth_bins = squares * (double)self->length;
    self->view.lobe_bins = windows[window].terms + 1;
}

bp_status spectrum_create(size_t length, double rate_hz, bp_window window, spectrum **created,
                          bp_error *error)
{
    spectrum *self = calloc(1, sizeof *self);
    const size_t bins = length / 2 + 1;
    if (self) {
        self->length = length;
        self->samples = calloc(length, sizeof *self->samples);
        self->window = calloc(length, sizeof *self->window);
        self->power = calloc(bins, sizeof *self->power);
        self->input = fftw_alloc_real(length);
        self->output = fftw_alloc_complex(bins);
    }
    if (self && self->samples && self->window && self->power && self->input && self->output) {
        fftw_make_planner_thread_safe();
        /* A measured plan would differ from run to run, and the last digits with it. */
        self->plan = fftw_plan_dft_r2c_1d((int)length, self->input, self->output, FFTW_ESTIMATE);
    }
    if (!self || !self->plan) {
        spectrum_destroy(self);
        *created = NULL;
        return FAIL_MEMORY(error, "the spectrum");
    }
    self->view =
        (spectrum_view){.power = self->power, .count = bins, .step_hz = rate_hz / (double)length};
    fill_window(self, window);
    *created = self;
    return BP_OK;
}

void spectrum_destroy(spectrum *self)
{
    if (self) {
        if (self->plan) {
            fftw_destroy_plan(self->plan);
        }
        fftw_free(self->output);
        fftw_free(self->input);
        free(self->power);
        free(self->window);
        free(self->samples);
        free(self);
    }
}

void spectrum_reset(spectrum *self)
{
    self->filled = 0;
    self->view.segments = 0;
    memset(self->power, 0, self->view.count * sizeof *self->power);
}

static void transform(spectrum *self)
{
    for (size_t i = 0; i < self->length; i++) {
        self->input[i] = self->samples[i] * self->window[i];
    }
    fftw_execute(self->plan);
    const double share = 1 / (double)++self->view.segments;
    for (size_t i = 0; i < self->view.count; i++) {
        const double *bin = self->output[i];
        const double sides = i == 0 || i + 1 == self->view.count ? 1 : 2;
        self->power[i] += share * (sides * (bin[0] * bin[0] + bin[1] * bin[1]) - self->power[i]);
    }
}

void spectrum_add(spectrum *self, const float *samples, size_t count)
{
    while (count > 0) {
        const size_t taken = min_size(count, self->length - self->filled);
        memcpy(self->samples + self->filled, samples, taken * sizeof *samples);
        samples += taken;
        count -= taken;
        self->filled += taken;
        if (self->filled == self->length) {
            transform(self);
            self->filled = self->length / 2;
            memcpy(self->samples, self->samples + self->filled, self->filled * sizeof *samples);
        }
    }
}

spectrum_view spectrum_result(const spectrum *self)
{
    return self->view;
}
