#include "tests/support/testing.h"

#include "vectors/stream_builder.h"

enum {
    WORDS_625 = 1728,
    GUARD = 0xAAAA,
};

static picture new_picture(int rows, int bits)
{
    picture made = {0};
    bp_error error;
    assert_ok(picture_allocate(&made, &error));
    picture_set_shape(&made, rows, bits);
    return made;
}

static void fill_row(picture *target, int plane, int row, int first, int step)
{
    const int width = plane == 0 ? 720 : 360;
    for (int i = 0; i < width; i++) {
        const int value = first + step * i;
        if (target->bits == 8) {
            ((uint8_t *)target->planes[plane])[row * width + i] = (uint8_t)value;
        } else {
            ((uint16_t *)target->planes[plane])[row * width + i] = (uint16_t)(value % 1024);
        }
    }
}

static void check_rows(int rows, bool bottom_field_first, int top_line, int second_line)
{
    const bp_raster *raster = bp_standard_for_lines(rows == 576 ? 625 : 525)->raster;
    picture source = new_picture(rows, 10);
    source.bottom_field_first = bottom_field_first;
    int row_on_line[626] = {0}; /* as 100 + row */
    for (int row = 0; row < rows; row++) {
        for (int plane = 0; plane < 3; plane++) {
            fill_row(&source, plane, row, 100 + row + plane, 0);
        }
        row_on_line[(row % 2 ? second_line : top_line) + row / 2] = 100 + row;
    }
    const int length = rows == 576 ? 1728 : 1716;
    for (int line = 1; line <= raster->lines; line++) {
        uint16_t words[WORDS_625 + 1];
        words[length] = GUARD;
        stream_build_picture(kernels_for_this_cpu(), &source, line, words + raster->active_word);
        const int y = row_on_line[line];
        const int expected[4] = {y ? y + 1 : 512, y ? y : 64, y ? y + 2 : 512, y ? y : 64};
        for (int i = 0; i < 1440; i++) {
            require(words[length - 1440 + i] == expected[i % 4], "line %d, word %d", line, i);
        }
        assert_int_equal(words[length], GUARD);
    }
    picture_free(&source);
}

static void rows_land_on_their_lines_and_the_rest_is_black(void **state)
{
    (void)state;
    check_rows(576, false, 23, 336);
    check_rows(576, true, 335, 23);
    check_rows(480, false, 23, 286);
    check_rows(480, true, 285, 23);
    check_rows(486, false, 283, 21);
    check_rows(486, true, 283, 21);
}

static void check_samples(int bits)
{
    picture source = new_picture(576, bits);
    const int first[3] = {0, 900, 1001};
    for (int plane = 0; plane < 3; plane++) {
        fill_row(&source, plane, 0, first[plane], 3);
    }
    uint16_t words[WORDS_625];
    bt656_line_head(bp_standard_for_lines(625)->raster, 23, words);
    stream_build_picture(kernels_for_this_cpu(), &source, 23, words + 288);

    const uint16_t eav_and_blanking[] = {0x3FF, 0, 0, 0x274, 0x200, 0x040};
    const uint16_t blanking_and_sav[] = {0x200, 0x040, 0x3FF, 0, 0, 0x200};
    assert_memory_equal(words, eav_and_blanking, sizeof eav_and_blanking);
    assert_memory_equal(words + 282, blanking_and_sav, sizeof blanking_and_sav);
    for (int i = 0; i < 1440; i++) {
        const int value = i % 2 ? first[0] + 3 * (i / 2) : first[1 + i % 4 / 2] + 3 * (i / 4);
        assert_int_equal(words[288 + i], bits == 8 ? 4 * clamp_int(value % 256, 1, 254)
                                                   : clamp_int(value % 1024, 0x004, 0x3FB));
    }
    picture_free(&source);
}

static void samples_are_interleaved_and_kept_clear_of_timing_words(void **state)
{
    (void)state;
    check_samples(8);
    check_samples(10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_land_on_their_lines_and_the_rest_is_black),
        cmocka_unit_test(samples_are_interleaved_and_kept_clear_of_timing_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
