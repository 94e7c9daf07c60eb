#include "vectors/vbi/data_lines.h"

#include "core/common.h"
#include "vectors/patterns/paint.h"

enum {
    MOST_BITS = 360,
    MARGIN_BITS = 2 * PULSE_REACH_BITS
};

typedef struct {
    double bits_per_line;
    double first_us; /* where bit 0 starts */
    double level_mv;
    double edge_us; /* of a sine-squared step; 0 for a raised-cosine spectrum */
} data_shape;

static data_shape shape_of(data_kind kind, bool is_625)
{
    const double caption_us = 1716 / 27.0 / 32;
    switch (kind) {
    case DATA_WSS: /* EN 300 294, 4.1: elements are sine-squared pulses */
        return (data_shape){320, 11.0, 500, 0};
    case DATA_VITC: /* IEC 60461; a little after the earliest start */
        return (data_shape){115, is_625 ? 11.3 : 10.2, is_625 ? 550 : 80 / 0.14, 0.207};
    case DATA_CAPTIONS: /* CTA-608: the start bits follow 6.5 cycles of run-in */
        return (data_shape){32, 10.5 + 6.5 * caption_us, 50 / 0.14, 0.25};
    default: /* EN 300 706: the middle of bit 13 is at 12 us */
        return (data_shape){444, 12.0 - 12.5 * 64 / 444, 462, 0};
    }
}

/* With a roll-off of 0.8 it ends at 6.2 MHz, within what 13.5 MHz samples hold. */
static double raised_cosine_pulse(double bits)
{
    const double x = M_PI * (fabs(bits) + 1e-9);
    const double turn = 0.8 * x;
    return sin(x) / x * cos(turn) / (1 - 4 * turn * turn / (M_PI * M_PI));
}

void data_painter_init(data_painter *self, data_kind kind, const bp_standard *standard)
{
    const bp_raster *raster = standard->raster;
    const data_shape shape = shape_of(kind, raster->lines == 625);
    const double bit_us = raster->line_clocks / 27.0 / shape.bits_per_line;
    const double codes = shape.level_mv / standard->white_mv * (BT656_WHITE - BT656_BLACK);
    self->pixels = kind == DATA_WSS ? 442 : BT656_PIXELS;
    for (int pixel = 0; pixel < BT656_PIXELS; pixel++) {
        const double us = (raster->active_word - raster->zero_h_word + 2 * pixel) / 27.0;
        const double bit = (us - shape.first_us) / bit_us - 0.5;
        const int first =
            clamp_int((int)floor(bit) - PULSE_REACH_BITS + 1, -MARGIN_BITS, MOST_BITS);
        self->first_bit[pixel] = first;
        for (int k = 0; k < 2 * PULSE_REACH_BITS; k++) {
            const double bits = bit - (first + k);
            const double pulse = kind == DATA_WSS ? sine_squared_pulse(bits, 1)
                                 : kind == DATA_TELETEXT
                                     ? raised_cosine_pulse(bits)
                                     : sine_squared_step((bits + 0.5) * bit_us, shape.edge_us) -
                                           sine_squared_step((bits - 0.5) * bit_us, shape.edge_us);
            self->weights[pixel][k] = (float)(codes * pulse);
        }
        const double cycles = (us - 10.5) / bit_us + 0.25;
        const bool runs_in = kind == DATA_CAPTIONS && cycles > 0 && cycles < 7;
        self->fixed[pixel] =
            (float)(BT656_BLACK + 0.5 + (runs_in ? codes * (1 - cos(TURN_RAD * cycles)) / 2 : 0));
    }
}

typedef struct {
    float levels[MARGIN_BITS + MOST_BITS + MARGIN_BITS];
    size_t count;
} bit_row;

static void send_low_first(bit_row *row, uint32_t value, int bits)
{
    for (int i = 0; i < bits; i++) {
        row->levels[MARGIN_BITS + row->count++] = (float)(value >> i & 1);
    }
}

static void send_high_first(bit_row *row, uint32_t value, int bits)
{
    while (bits--) {
        send_low_first(row, value >> bits, 1);
    }
}

static void paint(const data_painter *self, const bit_row *row, uint16_t *active)
{
    for (size_t pixel = 0; pixel < self->pixels; pixel++) {
        const float *levels = row->levels + MARGIN_BITS + self->first_bit[pixel];
        float code = self->fixed[pixel];
        for (size_t k = 0; k < COUNT_OF(self->weights[0]); k++) {
            code += levels[k] * self->weights[pixel][k];
        }
        active[2 * pixel] = BT656_NO_COLOUR;
        active[2 * pixel + 1] =
            (uint16_t)clamp_int((int)code, BT656_LOWEST_VIDEO, BT656_HIGHEST_VIDEO);
    }
}

void paint_wss(const data_painter *self, unsigned code, uint16_t *active)
{
    bit_row row = {0};
    send_high_first(&row, 0x1F1C71C7, 29);
    send_high_first(&row, 0x1E3C1F, 24);
    for (int bit = 0; bit < 14; bit++) {
        send_high_first(&row, code >> bit & 1 ? 070 : 007, 6);
    }
    paint(self, &row, active);
}

void paint_vitc(const data_painter *self, timecode time, bool is_625, bool second_field,
                uint16_t *active)
{
    /* The low half of each group; the user bits are 0. The field mark is bit 75, or bit 35. */
    const int groups[] = {time.frames % 10,  time.frames / 10 | time.drops << 2,
                          time.seconds % 10, time.seconds / 10 | (second_field && !is_625) << 3,
                          time.minutes % 10, time.minutes / 10,
                          time.hours % 10,   time.hours / 10 | (second_field && is_625) << 3};
    bit_row row = {0};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        send_low_first(&row, (uint32_t)groups[i] << 2 | 1, 10);
    }
    send_low_first(&row, 1, 2);
    /* x^8 + 1: each bit makes the sum of every eighth one before it even. */
    while (row.count < 90) {
        uint32_t sum = 0;
        for (size_t i = row.count % 8; i < row.count; i += 8) {
            sum += (uint32_t)row.levels[MARGIN_BITS + i];
        }
        send_low_first(&row, sum, 1);
    }
    paint(self, &row, active);
}

void paint_captions(const data_painter *self, const uint8_t bytes[2], uint16_t *active)
{
    bit_row row = {0};
    send_high_first(&row, 1, 3);
    send_low_first(&row, bytes[0] | (uint32_t)bytes[1] << 8, 16);
    paint(self, &row, active);
}

void paint_teletext(const data_painter *self, const uint8_t bytes[TELETEXT_BYTES], uint16_t *active)
{
    bit_row row = {0};
    send_low_first(&row, 0x275555, 24);
    for (size_t i = 0; i < TELETEXT_BYTES; i++) {
        send_low_first(&row, bytes[i], 8);
    }
    paint(self, &row, active);
}
