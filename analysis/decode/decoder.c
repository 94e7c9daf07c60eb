#include "analysis/decode/decoder.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "core/error.h"

enum {
    CHROMA_REACH = 16,
    LUMA_REACH = 11,
    RASTER_LEAD_PIXELS = 26,
    PIXELS = 720,
    /* Pixels are every second sample. The luma filter needs chroma beyond the line's ends. */
    FIRST_SAMPLE = CHROMA_REACH,
    END_SAMPLE = STORE_SAMPLES - CHROMA_REACH,
};

static const double chroma_band_hz = 1.3e6;
static const double luma_band_hz = 6.75e6;

/* One line, demodulated on its own: U + j v_sign V, and the luma in the same band. */
typedef struct {
    int number; /* 0 while empty */
    float complex carrier[STORE_SAMPLES];
    float complex chroma_mv[STORE_SAMPLES];
    float coarse_mv[STORE_SAMPLES];
} demodulated;

typedef struct {
    const frame_store *store;
    const video_facts *facts;
    bool whole_raster;
    float chroma_taps[2 * CHROMA_REACH + 1];
    float luma_taps[2 * LUMA_REACH + 1];
    demodulated recent[3];
    float complex chroma_mv[STORE_SAMPLES]; /* U + jV */
    float luma_mv[STORE_SAMPLES];
} decoder;

/* A sinc under a Hann window. */
static void fill_low_pass(float *taps, int reach, double band_hz)
{
    float sum = 0;
    for (int i = -reach; i <= reach; i++) {
        const double x = TURN_RAD * band_hz / BP_CLOCK_HZ * i;
        sum += taps[i + reach] = (float)((i ? sin(x) / x : 1) * (1 + cos(M_PI * i / (reach + 1))));
    }
    for (int i = 0; i <= 2 * reach; i++) {
        taps[i] /= sum;
    }
}

/* NULL for a line that is missing, or has no carrier. */
static const demodulated *demodulate(decoder *self, int number)
{
    const stored_line *line =
        number >= 1 && number <= STORE_LINES ? &self->store->lines[number - 1] : NULL;
    if (!line || !line->present || !line->has_carrier) {
        return NULL;
    }
    demodulated *out = &self->recent[number % 3];
    if (out->number == number) {
        return out;
    }
    out->number = number;
    const double step_rad = TURN_RAD * self->facts->subcarrier_hz * 1e-6 * self->facts->line_us /
                            self->facts->standard->raster->line_clocks;
    const double complex step = cexp(I * step_rad);
    double complex carrier = cexp(I * (line->carrier_rad - STORE_MARGIN * step_rad));
    float complex mixed[STORE_SAMPLES];
    for (int i = 0; i < STORE_SAMPLES; i++) {
        out->carrier[i] = (float complex)carrier;
        mixed[i] = 2 * line->mv[i] * (float complex)(I * conj(carrier));
        carrier *= step;
    }
    for (int i = FIRST_SAMPLE; i < END_SAMPLE; i++) {
        float complex chroma_mv = 0;
        float coarse_mv = 0;
        for (int k = 0; k <= 2 * CHROMA_REACH; k++) {
            chroma_mv += self->chroma_taps[k] * mixed[i + k - CHROMA_REACH];
            coarse_mv += self->chroma_taps[k] * line->mv[i + k - CHROMA_REACH];
        }
        out->chroma_mv[i] = chroma_mv;
        out->coarse_mv[i] = coarse_mv;
    }
    return out;
}

/* Leans on the neighbour that is more like this line, so that horizontal edges do not dot. */
static float complex comb(const demodulated *const lines[3], int i)
{
    float complex sum = 0;
    float total = 1e-9F;
    for (int side = 0; side <= 2; side += 2) {
        if (lines[side]) {
            const float unlike_mv =
                2 + fabsf(lines[side]->coarse_mv[i] - lines[1]->coarse_mv[i]) +
                fabsf(cabsf(lines[side]->chroma_mv[i]) - cabsf(lines[1]->chroma_mv[i]));
            sum += lines[side]->chroma_mv[i] / (unlike_mv * unlike_mv);
            total += 1 / (unlike_mv * unlike_mv);
        }
    }
    return lines[0] || lines[2] ? (lines[1]->chroma_mv[i] + sum / total) / 2
                                : lines[1]->chroma_mv[i];
}

static void separate(decoder *self, int number)
{
    const stored_line *line = &self->store->lines[number - 1];
    const demodulated *const lines[3] = {demodulate(self, number - 1), demodulate(self, number),
                                         demodulate(self, number + 1)};
    const bool pal = self->facts->v_switch;
    const bool combs = !pal && self->facts->detected->line_locked;
    const bool delays = pal && lines[0] && line[-1].in_picture == line->in_picture;
    for (int i = FIRST_SAMPLE; i < END_SAMPLE; i++) {
        self->luma_mv[i] = line->mv[i];
        self->chroma_mv[i] = 0;
        if (lines[1]) {
            float complex chroma_mv = combs ? comb(lines, i) : lines[1]->chroma_mv[i];
            self->luma_mv[i] -= crealf(chroma_mv) * cimagf(lines[1]->carrier[i]) +
                                cimagf(chroma_mv) * crealf(lines[1]->carrier[i]);
            chroma_mv = delays ? (chroma_mv + conjf(lines[0]->chroma_mv[i])) / 2 : chroma_mv;
            self->chroma_mv[i] = line->v_sign < 0 ? conjf(chroma_mv) : chroma_mv;
        }
    }
}

static void decode_row(decoder *self, int number, int width, plain_pixel *row)
{
    const bp_standard *standard = self->facts->standard;
    const bp_raster *raster = standard->raster;
    const double gain = self->facts->sync_mv / standard->sync_mv;
    const double black_mv = gain * (self->whole_raster ? -standard->sync_mv : standard->setup_mv);
    const double span_mv = gain * standard->white_mv - black_mv;
    const int first_clock =
        self->whole_raster ? -2 * RASTER_LEAD_PIXELS : raster->active_word - raster->zero_h_word;
    separate(self, number);
    for (int x = 0; x < width; x++) {
        const int i = clamp_int(STORE_MARGIN + first_clock + 2 * x, FIRST_SAMPLE + LUMA_REACH,
                                END_SAMPLE - LUMA_REACH - 1);
        float luma_mv = 0;
        for (int k = 0; k <= 2 * LUMA_REACH; k++) {
            luma_mv += self->luma_taps[k] * self->luma_mv[i + k - LUMA_REACH];
        }
        /* SMPTE 170M's U and V, back to the colour differences of BT.601. */
        row[x] = (plain_pixel){(float)((luma_mv - black_mv) / span_mv),
                               (float)(crealf(self->chroma_mv[i]) / (span_mv * 0.492111 * 1.772)),
                               (float)(cimagf(self->chroma_mv[i]) / (span_mv * 0.877283 * 1.402))};
    }
}

bp_status decode_frame(const frame_store *store, const video_facts *facts, bool whole_raster,
                       plain_picture *picture, bp_error *error)
{
    const bp_raster *raster = facts->standard->raster;
    *picture = (plain_picture){.width = whole_raster ? raster->line_clocks / 2 : PIXELS,
                               .height = whole_raster ? raster->lines : picture_rows(raster)};
    picture->pixels =
        calloc((size_t)picture->width * (size_t)picture->height, sizeof *picture->pixels);
    decoder *self = calloc(1, sizeof *self);
    if (!self || !picture->pixels) {
        free(self);
        return FAIL_MEMORY(error, "the picture");
    }
    self->store = store;
    self->facts = facts;
    self->whole_raster = whole_raster;
    fill_low_pass(self->chroma_taps, CHROMA_REACH, chroma_band_hz);
    fill_low_pass(self->luma_taps, LUMA_REACH, luma_band_hz);
    for (int field = 0; field < 2; field++) {
        for (int row = field; row < picture->height; row += 2) {
            const int number = frame_store_line_of_row(store, raster, whole_raster, row);
            if (store->lines[number - 1].present) {
                decode_row(self, number, picture->width,
                           picture->pixels + (size_t)row * (size_t)picture->width);
            }
        }
    }
    free(self);
    return BP_OK;
}
