/* Spectra as plots. */
#ifndef BACKPORCH_ANALYSIS_SPECTRUM_SPECTRUM_PLOT_H
#define BACKPORCH_ANALYSIS_SPECTRUM_SPECTRUM_PLOT_H

#include "analysis/plot/plot.h"
#include "analysis/spectrum/spectrum.h"

typedef struct {
    spectrum_view view;
    double offset_db;
    const char *unit;     /* of 10 log10 of the power, plus the offset */
    double subcarrier_hz; /* NaN for none */
    double line_hz;       /* NaN for none */
    bool whole;           /* which panels to draw */
    bool zoom;
} spectrum_picture;

/* The bins of the zoom, or of everything: from *first up to *end. */
void spectrum_span(const spectrum_picture *picture, bool zoom, size_t *first, size_t *end);

/* No lower than -300, so that silence has a level. */
double spectrum_db(double power);

/* To a file if `path` is given; otherwise as SVG to `bytes`. */
bp_status spectrum_draw(const spectrum_picture *picture, const char *path, text_buffer *bytes,
                        bp_error *error);

#endif
