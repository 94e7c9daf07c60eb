#include "chain/rgb/sync_survey.h"

#include <math.h>

#include "core/error.h"
#include "core/observer.h"

enum {
    BLOCK_SAMPLES = 8192,
    HSYNC = 0,
    VSYNC
};

/* Of one sync, in samples: its first two rising edges and its first two falling ones. */
typedef struct {
    bool level;
    int64_t counts[2];
    int64_t edges[2][2];

} sync_edges;

static void take_level(sync_edges *self, bool level, int64_t sample)
{
    if (level != self->level) {
        self->level = level;

        if (self->counts[level]++ < 2) {
            self->edges[level][self->counts[level] - 1] = sample;
        }
    }
}

/* The file loops, so that one frame shows a whole period. */
static bp_status find_edges(const vga_file *file, const bp_observer *observer, sync_edges syncs[2],
                            bp_error *error)
{
    uint8_t bytes[BLOCK_SAMPLES * VGA_SAMPLE_BYTES];
    for (int64_t first = -1;
         first < 2 * file->samples && (syncs[VSYNC].counts[0] < 2 || syncs[VSYNC].counts[1] < 2);
         first += BLOCK_SAMPLES) {
        TRY(observer_progress(observer, 0, 0, error));
        TRY(vga_file_read(file, first, BLOCK_SAMPLES, bytes, error));
        for (size_t which = 0; which < 2; which++) {
            syncs[which].level = first < 0 ? vga_file_sync(bytes, which) : syncs[which].level;
            for (int64_t i = 0; i < BLOCK_SAMPLES; i++) {
                take_level(&syncs[which], vga_file_sync(bytes + i * VGA_SAMPLE_BYTES, which),
                           first + i);
            }
        }
    }
    return BP_OK;
}

typedef struct {
    bool positive;
    double width;
    double period;
} pulse_train;

/* The pulse is the shorter state. */
static pulse_train train_of(const sync_edges *self)
{
    const double period = (double)(self->edges[1][1] - self->edges[1][0]);
    const double high = fmod((double)(self->edges[0][0] - self->edges[1][0]) + period, period);
    return (pulse_train){high < period / 2, fmin(high, period - high), period};
}

static bool fits(const vga_mode *mode, pulse_train line, pulse_train frame, double rate_hz)
{
    const double pixel = line.period / vga_total(mode->across);
    return line.positive == mode->across.positive && frame.positive == mode->down.positive &&
           fabs(rate_hz / pixel / mode->pixel_hz - 1) < 0.005 &&
           fabs(line.width / pixel - mode->across.sync) < 0.5 &&
           fabs(frame.period / line.period - vga_total(mode->down)) < 0.01 &&
           fabs(frame.width / line.period - mode->down.sync) < 0.5;
}

bp_status sync_survey(const vga_file *file, const bp_observer *observer, sync_facts *facts,
                      bp_error *error)
{
    const char *name = byte_source_name(file->source);
    sync_edges syncs[2] = {{0}};
    TRY(find_edges(file, observer, syncs, error));
    if (syncs[HSYNC].counts[0] < 16 || syncs[VSYNC].counts[0] < 2 || syncs[VSYNC].counts[1] < 2) {
        return FAIL(error, BP_ERROR_FORMAT, "%s: has no Hsync or no Vsync", name);
    }
    const pulse_train line = train_of(&syncs[HSYNC]);
    const pulse_train frame = train_of(&syncs[VSYNC]);
    const vga_mode *found = NULL;
    for (size_t i = 0; !found && vga_mode_at(i); i++) {
        found = fits(vga_mode_at(i), line, frame, file->rate_hz) ? vga_mode_at(i) : NULL;
    }
    /* A modeline may have the syncs of a VESA mode, and other pixels. */
    const vga_mode *own = &file->written;
    const bool differs = !found || own->across.active != found->across.active ||
                         own->across.back != found->across.back ||
                         own->down.active != found->down.active ||
                         own->down.back != found->down.back;
    if (differs && fits(own, line, frame, file->rate_hz)) {
        observer_say(observer, BP_NOTE, "%s: is of no VESA mode; its own modeline gives the pixels",
                     name);
        found = own;
    }
    if (!found) {
        return FAIL(error, BP_ERROR_FORMAT,
                    "%s: its syncs, of %.6g lines at %.6g Hz, fit no mode; is it cut off?", name,
                    frame.period / line.period, file->rate_hz / line.period);
    }
    *facts = (sync_facts){*found, line.period, syncs[VSYNC].edges[frame.positive][0]};
    return BP_OK;
}
