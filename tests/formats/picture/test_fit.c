#include "tests/formats/picture/reading.h"

static const reading *read_grey(int width, int height, const char *tags, int lines,
                                sample_function *sample)
{
    char all_tags[64];
    (void)snprintf(all_tags, sizeof all_tags, "Cmono16 %s", tags);
    write_y4m("grey.y4m", (y4m_shape){width, height, all_tags, 16, 1, 0, 0}, sample);
    return read_good("grey.y4m", lines);
}

static int grain(int plane, int x, int row)
{
    return (400 + (x * 7 + row * 13 + plane) % 200) << 6;
}

static void aspect_is_kept(void **state)
{
    (void)state;
    static const struct {
        int width;
        int height;
        const char *aspect;
        int lines;
        int lit[4];
    } cases[] = {
        {768, 576, "A1:1", 625, {8, 0, 704, 576}},    {640, 480, "A0:0", 525, {8, 0, 704, 480}},
        {1920, 1080, "A1:1", 625, {8, 72, 704, 432}}, {1440, 1080, "A4:3", 525, {8, 60, 704, 360}},
        {100, 100, "A1:1", 625, {96, 0, 528, 576}},   {352, 288, "A12:11", 625, {8, 0, 704, 576}},
        {720, 576, "A0:0", 525, {0, 0, 720, 480}},    {720, 480, "A32:27", 625, {8, 72, 704, 432}},
        {720, 576, "A1:1", 625, {0, 0, 720, 576}},    {16384, 1, "A1:1", 625, {8, 286, 704, 2}},
        {1, 16384, "A1:1", 625, {358, 0, 2, 576}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const int *lit = cases[i].lit;
        assert_lit(
            read_grey(cases[i].width, cases[i].height, cases[i].aspect, cases[i].lines, grain),
            lit[0], lit[1], lit[2], lit[3]);
    }
    assert_contains(read_grey(720, 576, "A64:45", 625, grain)->notes, "16:9");
}

static void width_704_is_padded_not_resampled(void **state)
{
    (void)state;
    const reading *result = read_grey(704, 480, "It", 525, grain);
    assert_lit(result, 8, 0, 704, 480);
    for (int row = 0; row < 480; row++) {
        for (int x = 0; x < 704; x++) {
            assert_int_equal(code_at(result, 0, x + 8, row), grain(0, x, row) >> 6);
        }
    }
}

static int field_levels(int plane, int x, int row)
{
    (void)x;
    return row % 2 ? 60 + 20 * plane : 200 - 20 * plane;
}

static void fields_never_mix(void **state)
{
    (void)state;
    static const y4m_shape shapes[] = {{720, 576, "C420mpeg2 It", 8, 3, 1, 1},
                                       {720, 480, "C420mpeg2 Ib A32:27", 8, 3, 1, 1},
                                       {1000, 570, "C422 It", 8, 3, 1, 0}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        write_y4m("fields.y4m", shapes[i], field_levels);
        const reading *result = read_good("fields.y4m", 625);
        for (int row = 80; row < 500; row += 2) {
            assert_colour(result, 360, row, 800, 720, 640);
            assert_colour(result, 360, row + 1, 240, 320, 400);
        }
    }
}

/* Slopes of 8 codes a sample through code 500 at the centre of 1920x1080. */
static int slope_down(int plane, int x, int row)
{
    (void)plane;
    (void)x;
    return clamp_int(500 + 4 * (2 * row - 1079), 64, 940) << 6;
}

static int slope_across(int plane, int x, int row)
{
    return slope_down(plane, row, x - 420);
}

static void scaling_keeps_the_centre(void **state)
{
    (void)state;
    const reading *result = read_grey(1920, 1080, "It", 625, slope_down);
    for (int row = 280; row < 296; row++) {
        assert_near(code_at(result, 0, 360, row), 500 + 8 * (row - 287.5) * 1080 / 432, 0.7);
    }
    result = read_grey(1920, 1080, "Ip", 625, slope_across);
    for (int x = 352; x < 368; x++) {
        assert_near(code_at(result, 0, x, 288), 500 + 8 * (x - 359.5) * 1920 / 704, 0.7);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aspect_is_kept),
        cmocka_unit_test(width_704_is_padded_not_resampled),
        cmocka_unit_test(fields_never_mix),
        cmocka_unit_test(scaling_keeps_the_centre),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
