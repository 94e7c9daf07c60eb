#include "tests/support/testing.h"

#include <complex.h>

#include "vectors/pattern.h"

typedef struct {
    int lines;
    int first_pixel_clocks;
    double line_us;
    double left_us;
    double width_us;
    picture drawn;
} canvas;

static int make_canvas(void **state)
{
    canvas *self = *state;
    return picture_allocate(&self->drawn, NULL) == BP_OK ? 0 : -1;
}

static int free_canvas(void **state)
{
    picture_free(&((canvas *)*state)->drawn);
    return 0;
}

static const canvas *draw(void **state, const char *name)
{
    canvas *self = *state;
    bp_error error;
    assert_ok(pattern_draw(name, bp_standard_for_lines(self->lines), &self->drawn, &error));
    return self;
}

static double pixel_us(const canvas *self, int pixel)
{
    return (self->first_pixel_clocks + 2 * pixel) / 27.0;
}

static int pixel_at(const canvas *self, double time_us)
{
    return (int)lround((27 * time_us - self->first_pixel_clocks) / 2);
}

static int pixel_across(const canvas *self, double fraction)
{
    return pixel_at(self, self->left_us + fraction * self->width_us);
}

static int code(const canvas *self, int plane, int row, int pixel)
{
    const uint16_t *samples = self->drawn.planes[plane];
    return plane == 0 ? samples[row * 720 + pixel] : samples[row * 360 + pixel / 2];
}

static double luma(const canvas *self, int row, int pixel)
{
    return (code(self, 0, row, pixel) - 64) / 876.0;
}

/* U + jV. */
static double complex chroma(const canvas *self, int row, int pixel)
{
    return 0.492111 * 1.772 * (code(self, 1, row, pixel) - 512) / 896 +
           0.877283 * 1.402 * (code(self, 2, row, pixel) - 512) / 896 * I;
}

static void check_chroma(double complex actual, double amplitude, double phase_deg)
{
    assert_near(cabs(actual - amplitude * cexp(I * phase_deg * M_PI / 180)), 0, 0.001);
}

static void check_codes(const canvas *self, int row, int pixel, const int expected[3])
{
    for (int plane = 0; plane < 3; plane++) {
        assert_int_equal(code(self, plane, row, pixel), expected[plane]);
    }
}

static const int BARS_75[8][3] = {{940, 512, 512}, {646, 176, 567}, {525, 625, 176},
                                  {450, 289, 231}, {335, 735, 793}, {260, 399, 848},
                                  {139, 848, 457}, {64, 512, 512}};
static const int BARS_100[8][3] = {{940, 512, 512}, {840, 64, 585},  {678, 663, 64},
                                   {578, 215, 137}, {426, 809, 887}, {326, 361, 960},
                                   {164, 960, 439}, {64, 512, 512}};

static void check_bars(const canvas *self, const int bars[8][3])
{
    for (int pixel = 0; pixel < 720; pixel++) {
        const double position = 8 * (pixel_us(self, pixel) - self->left_us) / self->width_us;
        const int edge = clamp_int((int)lround(position), 1, 7);
        if (fabs(position - edge) > 0.08) {
            const int *expected = bars[position < edge ? edge - 1 : edge];
            check_codes(self, 0, pixel, expected);
            check_codes(self, self->drawn.rows - 1, pixel, expected);
        }
    }
}

static void bars_and_flat_fields_have_the_codes_of_bt601(void **state)
{
    check_bars(draw(state, "bars75"), BARS_75);
    check_bars(draw(state, "bars100"), BARS_100);
    check_codes(draw(state, "black"), 100, 0, BARS_75[7]);
    check_codes(draw(state, "white"), 200, 719, BARS_75[0]);
    check_codes(draw(state, "red"), 300, 360, BARS_75[5]);
}

static void smpte_has_its_three_bands(void **state)
{
    const canvas *self = draw(state, "smpte");
    const int grey[3] = {721, 512, 512};
    const int middle_row = self->drawn.rows * 7 / 10;
    for (int bar = 0; bar < 7; bar++) {
        const int pixel = pixel_across(self, (bar + 0.5) / 7);
        check_codes(self, 0, pixel, bar == 0 ? grey : BARS_75[bar]);
        check_codes(self, middle_row, pixel, bar == 6 ? grey : BARS_75[bar % 2 ? 7 : 6 - bar]);
    }
    const int row = self->drawn.rows - 1;
    check_chroma(chroma(self, row, pixel_across(self, 0.09)), -0.2, 123);
    check_codes(self, row, pixel_across(self, 0.27), BARS_75[0]);
    check_chroma(chroma(self, row, pixel_across(self, 0.45)), 0.2, 33);
    for (int third = 0; third < 3; third++) {
        assert_int_equal(code(self, 0, row, pixel_across(self, (15.5 + third) / 21)),
                         29 + 35 * third);
    }
}

static void ramps_are_straight_and_risers_equal(void **state)
{
    for (int with_chroma = 0; with_chroma < 2; with_chroma++) {
        const canvas *self = draw(state, with_chroma ? "mod-staircase" : "staircase");
        const double top = with_chroma && self->lines == 525 ? 0.9 : 1;
        const double phase_deg = self->lines == 525 ? 180 : 60;
        for (int tread = 0; tread < 6; tread++) {
            const int pixel = pixel_across(self, (tread + 0.5) / 6);
            assert_near(luma(self, 50, pixel), top * tread / 5, 0.5 / 876);
            check_chroma(chroma(self, 50, pixel), 0.2 * with_chroma, phase_deg);
        }
        draw(state, with_chroma ? "mod-ramp" : "ramp");
        for (int pixel = 0; pixel < 720; pixel++) {
            const double rise = (pixel_us(self, pixel) - self->left_us - self->width_us / 16) /
                                (self->width_us * 7 / 8);
            assert_near(luma(self, 50, pixel), top * fmin(fmax(rise, 0), 1), 0.501 / 876);
            check_chroma(chroma(self, 50, pixel), 0.2 * with_chroma, phase_deg);
        }
    }
}

static void multiburst_has_the_packets_of_j63(void **state)
{
    const canvas *self = draw(state, "multiburst");
    const bool is_625 = self->lines == 625;
    const double mhz[2][6] = {{0.5, 1, 2, 3, 3.58, 4.2}, {0.5, 1, 2, 4, 4.8, 5.8}};
    const double start_525[6] = {12, 24, 32, 40, 48, 56};
    for (int i = 0; i < 6; i++) {
        const double start_us = is_625 ? 24 + 6 * i : (24 + start_525[i]) * self->line_us / 128;
        const int first = pixel_at(self, start_us + 0.45);
        for (int pixel = first; pixel < first + 28; pixel++) {
            const double wave = sin(2 * M_PI * mhz[is_625][i] * (pixel_us(self, pixel) - start_us));
            assert_near(luma(self, 9, pixel), 0.5 + (is_625 ? 0.3 : 0.25) * wave, 0.001);
        }
    }
    assert_near(luma(self, 9, pixel_at(self, 14)), is_625 ? 0.8 : 1, 0.001);
    assert_near(luma(self, 9, pixel_at(self, 17)), is_625 ? 0.2 : 0.5, 0.001);
}

/* A shape of height 1 has an area equal to its width at half amplitude. */
static void check_shape(const canvas *self, bool of_chroma, double centre_us, double width_us)
{
    double area = 0;
    double moment = 0;
    const int last = pixel_at(self, centre_us + width_us / 2 + 1.5);
    for (int pixel = pixel_at(self, centre_us - width_us / 2 - 1.5); pixel <= last; pixel++) {
        const double height = of_chroma ? cabs(chroma(self, 0, pixel)) : luma(self, 0, pixel);
        area += height / 13.5;
        moment += height / 13.5 * pixel_us(self, of_chroma ? pixel & ~1 : pixel);
    }
    assert_near(area, width_us, 0.003);
    assert_near(moment / area, centre_us, 0.002);
}

static void pulses_and_bar_have_the_widths_and_places_of_j63(void **state)
{
    const canvas *self = draw(state, "pulse-bar");
    const bool is_625 = self->lines == 625;
    const double unit_us = self->line_us / 128;
    check_shape(self, false, is_625 ? 17 : 42 * unit_us, is_625 ? 10 : 36 * unit_us);
    check_shape(self, false, is_625 ? 26 : 68 * unit_us, is_625 ? 0.2 : 0.25);
    /* Luma and chroma are each half of the modulated pulse. */
    for (int of_chroma = 0; of_chroma < 2; of_chroma++) {
        check_shape(self, of_chroma, is_625 ? 32 : 75 * unit_us, is_625 ? 1 : 12.5 * 0.125 / 2);
    }
}

static int rising_crossings(const canvas *self, int row, double from, double to)
{
    int count = 0;
    for (int pixel = pixel_across(self, from); pixel < pixel_across(self, to); pixel++) {
        count += luma(self, row, pixel) < 0.5 && luma(self, row, pixel + 1) >= 0.5;
    }
    return count;
}

static void sweep_and_zone_plate_reach_6_mhz(void **state)
{
    const canvas *self = draw(state, "sweep");
    assert_near(rising_crossings(self, 0, 0, 0.5), 1.5 * self->width_us / 2, 1);
    assert_near(rising_crossings(self, 0, 0.5, 1), 4.5 * self->width_us / 2, 1);
    draw(state, "zone-plate");
    const int rows = self->drawn.rows;
    assert_near(rising_crossings(self, rows / 2, 0.5, 1), 3 * self->width_us / 2, 1);
    int rings_down = 0;
    const int centre = pixel_across(self, 0.5);
    for (int row = rows / 2; row < rows - 1; row++) {
        rings_down += luma(self, row, centre) < 0.5 && luma(self, row + 1, centre) >= 0.5;
    }
    assert_near(rings_down, rising_crossings(self, rows / 2, 0.5, 0.875), 1);
}

static void crosshatch_has_16_by_12_cells(void **state)
{
    const canvas *self = draw(state, "crosshatch");
    assert_int_equal(rising_crossings(self, 5, 0, 1), 15);
    int white_rows[2] = {0, 0};
    for (int row = 0; row < self->drawn.rows; row++) {
        white_rows[row % 2] += code(self, 0, row, 30) == 940;
    }
    assert_int_equal(white_rows[0], 11);
    assert_int_equal(white_rows[1], 11);
}

/* A jump within one sample is not band-limited. Only the sine waves are that steep. */
static void every_pattern_is_legal_and_has_shaped_edges(void **state)
{
    size_t count = 0;
    for (const bp_pattern *about; (about = bp_pattern_at(count)); count++) {
        const canvas *self = draw(state, about->name);
        assert_int_equal(self->drawn.rows, self->lines == 625 ? 576 : 486);
        assert_int_equal(self->drawn.bits, 10);
        const bool is_wave = strstr("multiburst sweep zone-plate", about->name) != NULL;
        for (int row = 0; row < self->drawn.rows; row += 25) {
            for (int i = 0; i < 3 * 720; i++) {
                const int here = code(self, i / 720, row, i % 720);
                const int next = code(self, i / 720, row, clamp_int(i % 720 + 1, 0, 719));
                assert_in_range(here, 4, 1019);
                require(is_wave || abs(next - here) < 490, "%s jumps", about->name);
            }
        }
    }
    assert_int_equal(count, 16);
}

static void an_unknown_name_gets_a_suggestion(void **state)
{
    canvas *self = *state;
    bp_error error;
    assert_int_equal(pattern_draw("bar75", bp_standard_at(0), &self->drawn, &error),
                     BP_ERROR_ARGUMENT);
    assert_contains(error.message, "did you mean 'bars75'");
    draw(state, "Zone_Plate");
}

#define ON_BOTH(test)                                                                              \
    cmocka_unit_test_prestate_setup_teardown(test, make_canvas, free_canvas, &lines_625),          \
        cmocka_unit_test_prestate_setup_teardown(test, make_canvas, free_canvas, &lines_525)

int main(void)
{
    canvas lines_625 = {625, 264, 64, 10.5, 52, {0}};
    canvas lines_525 = {525, 244, 286 / 4.5, 9.2, 286 / 4.5 - 10.7, {0}};
    const struct CMUnitTest tests[] = {
        ON_BOTH(bars_and_flat_fields_have_the_codes_of_bt601),
        ON_BOTH(smpte_has_its_three_bands),
        ON_BOTH(ramps_are_straight_and_risers_equal),
        ON_BOTH(multiburst_has_the_packets_of_j63),
        ON_BOTH(pulses_and_bar_have_the_widths_and_places_of_j63),
        ON_BOTH(sweep_and_zone_plate_reach_6_mhz),
        ON_BOTH(crosshatch_has_16_by_12_cells),
        ON_BOTH(every_pattern_is_legal_and_has_shaped_edges),
        ON_BOTH(an_unknown_name_gets_a_suggestion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
