/* A composite signal as the instruments see it: lines of millivolts, timed from 0H.
 *
 * Times are by the capture's sample clock. Chroma is U sin(a) + v_sign V cos(a), where a is
 * video_carrier_rad. */
#ifndef ANALYSIS_VIDEO_VIDEO_H
#define ANALYSIS_VIDEO_VIDEO_H

#include <backporch/standard.h>

#include "core/common.h"

/* At half amplitude, in heights of the edge over its 10-90 % time. */
#define RAISED_COSINE_SLOPE 0.927

/* What the start of the capture showed. */
typedef struct {
    const char *name;            /* of the capture */
    const bp_standard *standard; /* to judge by: the user's, or else the one detected */
    const bp_standard *detected;
    const char *doubt;       /* why `detected` is partly a guess; NULL when it is not */
    double rate_hz;          /* of the lines' samples: 12 to 41 MHz */
    double rate_uncertainty; /* relative */
    double line_us;
    int progressive_lines; /* of each field of 240p or 288p; 0 when interlaced, or unknown */
    bool inverted;
    bool scaled_to_sync;      /* the volts are unknown: the sync was taken as nominal */
    double scale_uncertainty; /* relative, 95 %, of every level; 0 unless scaled to sync */
    double sync_mv;
    double sync_rise_us;    /* roughly, from the slope at half amplitude */
    double noise_mv;        /* rms, of one sample on the sync tip */
    double step_mv;         /* between two codes; 0 when there is none */
    double quantisation_mv; /* 95 %: the error of a flat level that averaging does not remove */
    bool has_burst;
    bool v_switch;
    double subcarrier_hz; /* as measured; nominal without a burst */
    double burst_from_us; /* the flat part of the burst */
    double burst_to_us;
} video_facts;

typedef enum {
    SYNC_NONE,
    SYNC_EQUALISING,
    SYNC_LINE,
    SYNC_BROAD,
} sync_kind;

/* Edges are at half amplitude; NaN for one that is not there to be timed. */
typedef struct {
    sync_kind kind;
    double fall_us;
    double rise_us;
} sync_pulse;

typedef struct {
    /* Above this line's back porch, sync negative. Sample i lies first_us + i sample_us after 0H.
     * They reach from 4 us before 0H to 4 us past the line, held level beyond the capture's ends.
     */
    const float *mv;
    size_t count;
    double first_us;
    double sample_us;
    double captured_from_us; /* where the capture's own samples start and end */
    double captured_to_us;

    uint64_t index;  /* lines since the first */
    double zero_h_s; /* since the capture's first sample */
    bool jumped;     /* 0H is not where the lines before put it */
    int number;      /* as in BT.656; 0 when the capture shows no vertical interval */
    uint64_t frame;  /* rises by one at each line 1; 240p and 288p have one in every field */
    bool in_picture; /* a whole picture line, wholly captured; also when the number is unknown */

    sync_pulse pulse[2]; /* at 0H, and half a line later; pulse[0].fall_us is 0 or NaN */
    double sync_mv;      /* depth; NaN unless pulse[0] is a line sync */
    double porch_mv;     /* the back porch against the capture's zero; NaN when not measured */

    bool has_burst;
    double burst_mv;  /* peak to peak; NaN when the burst's place was not captured */
    double burst_rad; /* the burst is sin(burst_rad + 2 pi subcarrier_hz t), t from 0H */
    bool has_carrier; /* the next two are known, from this burst or from recent ones */
    double carrier_rad;
    int v_sign; /* +1 or -1 */
} video_line;

static inline double video_carrier_rad(const video_facts *facts, const video_line *line, double us)
{
    return line->carrier_rad + TURN_RAD * facts->subcarrier_hz * 1e-6 * us;
}

static inline double video_sample_us(const video_line *line, size_t sample)
{
    return line->first_us + (double)sample * line->sample_us;
}

/* The first sample at or after `us`; within 0 and line->count. */
size_t video_sample_at(const video_line *line, double us);

/* The band-limited signal between its samples. */
double video_mv_at(const video_line *line, double us);

/* The mean under a Hann window, which keeps out the subcarrier from a width of 1.5 us up. */
double video_mean_mv(const video_line *line, double from_us, double to_us);

/* level + sine sin(a) + cosine cos(a), with a = start_rad + 2 pi hz t and t from 0H. */
typedef struct {
    double level_mv;
    double sine_mv;
    double cosine_mv;
    double residual_mv; /* rms */
    size_t samples;
} tone_fit;

/* Least squares over the samples from `from_us` up to `to_us`; all 0 if they are too few. With
 * facts->subcarrier_hz and line->carrier_rad this gives Y, U and v_sign V. */
tone_fit video_fit_tone(const video_line *line, double from_us, double to_us, double hz,
                        double start_rad);

/* The same in one pass for `count` windows that start a step apart, each FIT_STEPS steps long. */
enum {
    FIT_STEPS = 4
};
void video_fit_tones(const video_line *line, double from_us, double step_us, double hz,
                     double start_rad, tone_fit *fits, size_t count);

#endif
