/* decode on signals by formula, read back by ffmpeg. */
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

/* Orange on the left of the first field, blue on the left of the second; the right is striped. */
static formula_colour paint(const void *context, int line, double us)
{
    const tv_system *tv = context;
    const double stripes = 0.5 + 0.3 * sin(2 * M_PI * 3.5 * us);
    return us > 35                       ? formula_rgb(tv, stripes, stripes, stripes)
           : line <= tv->scan->lines / 2 ? formula_rgb(tv, 0.8, 0.4, 0.2)
                                         : formula_rgb(tv, 0.2, 0.2, 0.6);
}

static void expect_pixel(const uint8_t *rgb, size_t x, size_t y, const double expected[3])
{
    for (size_t i = 0; i < 3; i++) {
        assert_near(rgb[3 * (720 * y + x) + i], 255 * expected[i], 3);
    }
}

static void colours_and_fields_come_out_right(void **state)
{
    (void)state;
    const tv_system *const systems[] = {&PAL, &NTSC, &PAL_M, &PAL_N, &NTSC_443};
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        const tv_system *tv = systems[i];
        const formula signal = {.tv = tv,
                                .rate_hz = 20e6,
                                .lines = 1100,
                                .start_line = 400,
                                .paint = paint,
                                .context = tv,
                                .gain_error = -1.5};
        formula_write(&signal, "a.f32");
        expect_exit(0, "backporch decode a.f32 --rate 20M -o a.%s", i % 2 ? "png" : "y4m");
        expect_exit(0, "ffmpeg -v error -y -i a.%s -f rawvideo -pix_fmt rgb24 a.rgb",
                    i % 2 ? "png" : "y4m");
        size_t size = 0;
        uint8_t *rgb = read_file("a.rgb", &size);
        assert_int_equal(size, 3 * 720 * (tv->scan->lines == 625 ? 576 : 480));
        expect_pixel(rgb, 100, 100, (double[]){0.8, 0.4, 0.2});
        expect_pixel(rgb, 100, 101, (double[]){0.2, 0.2, 0.6});
        /* The comb keeps stripes near the subcarrier out of the colour. */
        for (size_t x = 500; x < 520 && tv == &NTSC; x++) {
            const double grey = 0.5 + 0.3 * sin(2 * M_PI * 3.5 * (244 + 2.0 * (double)x) / 27);
            expect_pixel(rgb, x, 100, (double[]){grey, grey, grey});
        }
        free(rgb);
    }
}

static void part_frames_and_the_raster_are_shown(void **state)
{
    (void)state;
    formula_write(&(formula){.tv = &PAL, .rate_hz = 20e6, .lines = 40, .start_line = 100}, "a.f32");
    assert_contains(expect_exit(0, "backporch decode a.f32 --rate 20M --raster -o a.png")->err,
                    "no whole frame");
    assert_string_equal(
        expect_exit(0, "ffprobe -v error -show_entries stream=width,height -of csv=p=0 a.png")->out,
        "864,625\n");
    assert_contains(expect_exit(2, "backporch decode a.f32 --rate 20M -o a.jpg")->err, ".png");
    expect_exit(2, "backporch decode a.f32 --rate 20M --skip 1 -o b.png");
    assert_false(file_exists("b.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_and_fields_come_out_right),
        cmocka_unit_test(part_frames_and_the_raster_are_shown),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
