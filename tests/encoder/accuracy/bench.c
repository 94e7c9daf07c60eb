#include "bench.h"

enum {
    ACTIVE_WORDS = 1440,
    SPARE_LINES = 2, /* flush the pipeline */
};

double raised_cosine(double offset_us, double rise_us)
{
    const double x = offset_us * 2 * asin(0.8) / rise_us;
    return x <= -M_PI_2 ? 0 : x >= M_PI_2 ? 1 : 0.5 + 0.5 * sin(x);
}

static shade moved(shade from, shade swing, double part)
{
    return (shade){from.y + part * swing.y, from.uv + part * swing.uv};
}

static shade step_at(const stimulus *self, int row, double time_us)
{
    (void)row;
    /* Gaussian, so that even the colour differences sample it without aliasing. */
    return moved(self->from, self->swing, 0.5 + 0.5 * erf((time_us - STEP_US) / 0.3));
}

stimulus step(shade from, shade swing)
{
    return (stimulus){.at = step_at, .rows = 1, .from = from, .swing = swing};
}

stimulus flat(shade level)
{
    return step(level, (shade){0});
}

static shade wave_at(const stimulus *self, int row, double time_us)
{
    (void)row;
    return moved(self->from, self->swing, sin(2 * M_PI * self->mhz * time_us));
}

stimulus wave(shade centre, shade peak, double mhz)
{
    return (stimulus){.at = wave_at, .rows = 1, .from = centre, .swing = peak, .mhz = mhz};
}

shade bar_shade(double level, int row, int position)
{
    const int bar = (row + position) % 8; /* white, yellow, cyan, green, magenta, red, blue */
    const double lit = bar == 0 ? 1 : level;
    const double red = bar & 2 ? 0 : lit;
    const double green = bar & 4 ? 0 : lit;
    const double blue = bar & 1 ? 0 : lit;
    const double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (shade){y, 0.492111 * (blue - y) + 0.877283 * (red - y) * I};
}

static shade bars_at(const stimulus *self, int row, double time_us)
{
    const int edge = clamp_int((int)lround((time_us - FIRST_BAR_US) / BAR_US), 1, 7);
    const shade before = bar_shade(self->bar_level, row, edge - 1);
    const shade change = moved(bar_shade(self->bar_level, row, edge), before, -1);
    return moved(before, change, raised_cosine(time_us - FIRST_BAR_US - edge * BAR_US, 0.5));
}

stimulus bars(double level)
{
    return (stimulus){.at = bars_at, .rows = 8, .bar_level = level};
}

static uint16_t video_word(double code)
{
    return (uint16_t)clamp_int((int)lround(code), 4, 1019);
}

static void sample_row(const scanning *scan, const stimulus *input, int row, uint16_t *words)
{
    for (int clock = 0; clock < ACTIVE_WORDS; clock += 2) {
        const shade here =
            input->at(input, row, (scan->first_pixel_clocks + clock) / CLOCKS_PER_US);
        words[clock + 1] = video_word(64 + 876 * here.y);
        if (clock % 4 == 0) {
            words[clock] = video_word(512 + 896 * creal(here.uv) / (0.492111 * 1.772));
            words[clock + 2] = video_word(512 + 896 * cimag(here.uv) / (0.877283 * 1.402));
        }
    }
}

static bool within(const int range[2], int number)
{
    return number >= range[0] && number <= range[1];
}

static void write_blanking(const scanning *scan, int number, uint16_t *words)
{
    static const uint16_t XY[2][2][2] = {{{0x200, 0x274}, {0x2AC, 0x2D8}},
                                         {{0x31C, 0x368}, {0x3B0, 0x3C4}}};
    const int f = !within(scan->f_clear, number);
    const int v = !within(scan->v_clear[0], number) && !within(scan->v_clear[1], number);
    const int count = scan->line_clocks - ACTIVE_WORDS;
    for (int i = 0; i < count; i++) {
        words[i] = i % 2 ? 64 : 512;
    }
    for (int h = 0; h < 2; h++) {
        const uint16_t code[4] = {0x3FF, 0, 0, XY[f][v][h]};
        memcpy(h ? words : words + count - 4, code, sizeof code);
    }
}

bp_encoder_config config_for(const tv_system *tv)
{
    bp_encoder_config config = bp_encoder_config_default();
    bp_error error;
    assert_ok(bp_standard_find(tv->name, &config.standard, &error));
    return config;
}

recording record(const tv_system *tv, const bp_encoder_config *config, stimulus input, int lines)
{
    const scanning *scan = tv->scan;
    const bp_encoder_config chosen = config ? *config : config_for(tv);
    bp_encoder *encoder = NULL;
    bp_error error;
    assert_ok(bp_encoder_create(&chosen, &encoder, &error));

    const size_t length = (size_t)scan->line_clocks;
    recording made = {.tv = tv, .origin = scan->zero_h_word + bp_encoder_latency_clocks(encoder)};
    for (int which = CVBS; which <= CHROMA; which++) {
        made.codes[which] = allocate((size_t)(lines + SPARE_LINES) * length, sizeof(uint16_t));
    }
    uint16_t *rows = allocate((size_t)input.rows * length, sizeof *rows);
    for (int line = 0; line < lines + SPARE_LINES; line++) {
        uint16_t *words = rows + (size_t)(line % input.rows) * length;
        if (line < input.rows) {
            sample_row(scan, &input, line, words + length - ACTIVE_WORDS);
        }
        write_blanking(scan, line % scan->lines + 1, words);
        const size_t done = (size_t)line * length;
        const bp_channels out = {made.codes[CVBS] + done, made.codes[LUMA] + done,
                                 made.codes[CHROMA] + done};
        assert_ok(bp_encoder_run(encoder, words, length, &out, &error));
    }
    made.status = bp_encoder_get_status(encoder);
    free(rows);
    bp_encoder_destroy(encoder);
    return made;
}

void recording_free(recording *self)
{
    for (int which = CVBS; which <= CHROMA; which++) {
        free(self->codes[which]);
    }
}
