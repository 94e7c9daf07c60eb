#include "tests/formats/picture/reading.h"

static void make_raw(const char *size, picture_kind kind)
{
    const bool v210 = kind == PICTURE_V210;
    expect_exit(0,
                FFMPEG "-filter_complex 'testsrc2=s=%s:d=0.08,noise=alls=20,format=yuv422p%s,"
                       "limiter=4:1019,split[a][b]' -map [a] %s -f rawvideo clip.raw "
                       "-map [b] -strict -1 planar.y4m",
                size, v210 ? "10le" : "", v210 ? "-c v210" : "-pix_fmt uyvy422");
}

static void native_sizes_are_found_and_pass_bit_for_bit(void **state)
{
    (void)state;
    static const struct {
        const char *size;
        int lines;
        picture_kind kind;
    } cases[] = {{"720x576", 625, PICTURE_UYVY},
                 {"720x480", 525, PICTURE_UYVY},
                 {"720x576", 625, PICTURE_V210},
                 {"720x486", 525, PICTURE_V210}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_raw(cases[i].size, cases[i].kind);
        const reading *result =
            read_with("clip.raw", cases[i].lines, (picture_reader_options){.kind = cases[i].kind});
        assert_int_equal(result->status, BP_OK);
        assert_int_equal(result->suggested_lines, cases[i].lines);
        assert_int_equal(result->frames, 2);
        assert_int_equal(result->promised_frames, 2);
        assert_planes_end(result, "planar.y4m");
    }
}

static void v210_rows_are_padded(void **state)
{
    (void)state;
    make_raw("704x576", PICTURE_V210);
    write_file("expected", read_good("planar.y4m", 625)->last.planes[0], 576 * 1440 * 2);
    const picture_reader_options options = {.kind = PICTURE_V210, .width = 704, .height = 576};
    assert_planes_end(read_with("clip.raw", 625, options), "expected");
}

static void an_ambiguous_length_follows_the_raster(void **state)
{
    (void)state;
    expect_exit(0, "head -c %d /dev/zero > both.uyvy", 5 * 576 * 1440);
    const picture_reader_options options = {.kind = PICTURE_UYVY};
    assert_int_equal(read_with("both.uyvy", 625, options)->frames, 5);
    const reading *result = read_with("both.uyvy", 525, options);
    assert_int_equal(result->frames, 6);
    assert_int_equal(result->suggested_lines, 0);
    assert_contains(result->notes, "taken as 720x480");
}

static void faults_are_named(void **state)
{
    (void)state;
    expect_exit(0, "head -c 830000 /dev/zero > cut.uyvy");
    picture_reader_options options = {.kind = PICTURE_UYVY};
    const reading *result = read_with("cut.uyvy", 625, options);
    assert_contains(result->error.message, "frame 2, which starts at byte 829440 and has 560");
    options.width = 721;
    assert_contains(read_with("cut.uyvy", 625, options)->error.message, "even width");
    options.width = 2000000000;
    assert_contains(read_with("cut.uyvy", 625, options)->error.message, "too large");
}

static void flat_video_is_no_container(void **state)
{
    (void)state;
    uint8_t head[64];
    picture_kind kind = PICTURE_UYVY;
    for (int pair = 0; pair < 254 * 254; pair++) {
        for (size_t i = 0; i < sizeof head; i++) {
            head[i] = (uint8_t)(1 + (i % 2 ? pair % 254 : pair / 254));
        }
        assert_false(picture_kind_from_magic(head, sizeof head, &kind));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(native_sizes_are_found_and_pass_bit_for_bit),
        cmocka_unit_test(v210_rows_are_padded),
        cmocka_unit_test(an_ambiguous_length_follows_the_raster),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(flat_video_is_no_container),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
