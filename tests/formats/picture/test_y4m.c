#include "tests/formats/picture/reading.h"

static int flat_codes[3];

static int flat(int plane, int x, int row)
{
    (void)x;
    (void)row;
    return flat_codes[plane];
}

static const reading *read_flat(y4m_shape shape, int luma, int cb, int cr)
{
    memcpy(flat_codes, (int[]){luma, cb, cr}, sizeof flat_codes);
    write_y4m("flat.y4m", shape, flat);
    return read_good("flat.y4m", 625);
}

static void native_422_passes_bit_for_bit(void **state)
{
    (void)state;
    static const struct {
        int rows;
        int lines;
        int bits;
    } cases[] = {{576, 625, 8}, {576, 625, 10}, {480, 525, 10}, {486, 525, 8}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_exit(0,
                    FFMPEG "-f lavfi -i testsrc2=s=720x%d:r=%s,noise=alls=60,format=yuv422p%s "
                           "-frames 3 -strict -1 clip.y4m",
                    cases[i].rows, cases[i].lines == 625 ? "25" : "30000/1001",
                    cases[i].bits == 8 ? "" : "10le");
        const reading *result = read_good("clip.y4m", cases[i].lines);
        assert_int_equal(result->frames, 3);
        assert_int_equal(result->promised_frames, 3);
        assert_int_equal(result->suggested_lines, cases[i].lines);
        assert_int_equal(result->last.rows, cases[i].rows);
        assert_int_equal(result->last.bits, cases[i].bits);
        assert_false(result->still);
        assert_string_equal(result->notes, "");
        assert_string_equal(result->warnings, "");
        assert_planes_end(result, "clip.y4m");
    }
}

static void every_layout_keeps_a_flat_colour(void **state)
{
    (void)state;
    static const y4m_shape shapes[] = {
        {720, 576, "F25:1", 8, 3, 1, 1},      {720, 576, "C420mpeg2 It", 8, 3, 1, 1},
        {33, 25, "C420paldv Ib", 8, 3, 1, 1}, {720, 480, "C411", 8, 3, 2, 0},
        {720, 576, "C444", 8, 3, 0, 0},       {64, 48, "C420p9", 9, 3, 1, 1},
        {1000, 562, "C420p10", 10, 3, 1, 1},  {720, 576, "C422p12", 12, 3, 1, 0},
        {1, 1, "C444p14 It", 14, 3, 0, 0},    {720, 576, "C444p16", 16, 3, 0, 0},
        {720, 576, "Cmono", 8, 1, 0, 0},      {5, 5, "Cmono16 It", 16, 1, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const int unit = 1 << (shapes[i].bits - 8);
        const bool mono = shapes[i].planes == 1;
        assert_colour(read_flat(shapes[i], 81 * unit, 90 * unit, 239 * unit), 360, 288, 324,
                      mono ? 512 : 360, mono ? 512 : 956);
    }
    const y4m_shape deep = {720, 576, "C422p12", 12, 3, 1, 0};
    assert_colour(read_flat(deep, 1001, 1002, 1003), 0, 0, 250, 251, 251);
}

static void full_range_becomes_limited(void **state)
{
    (void)state;
    const y4m_shape shape = {720, 576, "C422 XCOLORRANGE=FULL", 8, 3, 1, 0};
    assert_colour(read_flat(shape, 0, 128, 128), 0, 0, 64, 512, 512);
    /* 512 + 896 x (1 - 128) / 255 = 65.76 */
    assert_colour(read_flat(shape, 255, 1, 255), 0, 0, 940, 66, 958);
    const y4m_shape mono = {720, 576, "Cmono10 XCOLORRANGE=FULL", 10, 1, 0, 0};
    assert_colour(read_flat(mono, 1023, 0, 0), 0, 0, 940, 512, 512);
    assert_contains(read_flat((y4m_shape){2, 2, "Cmono", 8, 1, 0, 0}, 99, 0, 0)->notes,
                    "taken as limited");
}

static void hd_is_converted_from_bt709(void **state)
{
    (void)state;
    /* BT.709's 100 % yellow and green (SMPTE RP 219), and BT.601's. */
    const y4m_shape hd = {1280, 720, "C420p10", 10, 3, 1, 1};
    const reading *result = read_flat(hd, 877, 64, 553);
    assert_colour(result, 360, 288, 840, 64, 585);
    assert_contains(result->notes, "taken as BT.709");
    /* Green's rounded codes make a Cb of 215.54. */
    assert_colour(read_flat(hd, 691, 167, 105), 360, 288, 579, 216, 137);
    picture_reader_options options = {.kind = PICTURE_Y4M, .matrix = BP_MATRIX_601};
    assert_colour(read_with("flat.y4m", 625, options), 360, 288, 691, 167, 105);
    read_flat((y4m_shape){720, 576, "C422p10", 10, 3, 1, 0}, 877, 64, 553);
    options.matrix = BP_MATRIX_709;
    assert_colour(read_with("flat.y4m", 625, options), 360, 288, 840, 64, 585);
}

/* Around chroma sample (100, 100), Cb rises 8 codes a sample across and Cr 8 a sample down. */
static int chroma_slopes(int plane, int x, int row)
{
    return plane == 0 ? 128 : clamp_int(128 + 8 * ((plane == 1 ? x : row) - 100), 16, 240);
}

static void chroma_siting_is_honoured(void **state)
{
    (void)state;
    /* Where luma column 200 and rows 200 and 201 lie, in chroma samples from (100, 100). */
    static const struct {
        const char *tags;
        double across;
        double down[2];
    } cases[] = {
        {"C420jpeg", -0.25, {-0.25, 0.25}}, {"C420mpeg2", 0, {-0.25, 0.25}},
        {"C420paldv", 0, {0, 0.5}},         {"C420mpeg2 It", 0, {-0.25, 0.25}},
        {"C420paldv Ib", 0, {0, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_y4m("slopes.y4m", (y4m_shape){720, 576, cases[i].tags, 8, 3, 1, 1}, chroma_slopes);
        const reading *result = read_good("slopes.y4m", 625);
        assert_near(code_at(result, 1, 100, 200), 512 + 32 * cases[i].across, 0.5);
        assert_near(code_at(result, 2, 100, 200), 512 + 32 * cases[i].down[0], 0.5);
        assert_near(code_at(result, 2, 100, 201), 512 + 32 * cases[i].down[1], 0.5);
    }
}

static void field_order_is_kept(void **state)
{
    (void)state;
    assert_false(
        read_flat((y4m_shape){8, 8, "Cmono It", 8, 1, 0, 0}, 99, 0, 0)->last.bottom_field_first);
    assert_true(
        read_flat((y4m_shape){8, 8, "Cmono Ib", 8, 1, 0, 0}, 99, 0, 0)->last.bottom_field_first);
    const picture_reader_options top = {.kind = PICTURE_Y4M, .fields = BP_FIELDS_TOP_FIRST};
    assert_false(read_with("flat.y4m", 625, top)->last.bottom_field_first);
    write_y4m("full.y4m", (y4m_shape){720, 486, "Cmono It", 8, 1, 0, 0}, flat);
    assert_contains(read_good("full.y4m", 525)->warnings, "sent bottom field first");
    write_text("mixed.y4m", "YUV4MPEG2 W1 H4 Cmono Im\nFRAME I1pp\nAAAAFRAME Ibii\nAzAz");
    const reading *result = read_good("mixed.y4m", 625);
    assert_true(result->last.bottom_field_first);
    assert_int_equal(code_at(result, 0, 360, 100), 4 * 'A');
    assert_int_equal(code_at(result, 0, 360, 101), 4 * 'z');
}

static void another_frame_rate_is_said(void **state)
{
    (void)state;
    write_text("rate.y4m", "YUV4MPEG2 W1 H1 Cmono F50:1\nFRAME\nA");
    assert_contains(read_good("rate.y4m", 625)->warnings, "50.0 % of its speed");
    write_text("rate.y4m", "YUV4MPEG2 W1 H1 Cmono F30:1\nFRAME\nA");
    assert_contains(read_good("rate.y4m", 525)->warnings, "99.9 % of its speed");
    write_text("rate.y4m", "YUV4MPEG2 W1 H1 Cmono F2997:100\nFRAME\nA");
    assert_string_equal(read_good("rate.y4m", 525)->warnings, "");
}

static void faults_are_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "is empty"},
        {"YUV4MPEG2 W2 H", "header is cut off"},
        {"YUV4MPEG2 W2 H2 Cmono\n", "no frame"},
        {"YUV4MPEG2 W2 H2 Cmono\r\nFRAME\r\nAAAA", "copied as text"},
        {"YUV4MPEG2 W2\n", "lacks its width"},
        {"YUV4MPEG2 W0 H2\n", "no pixels"},
        {"YUV4MPEG2 W-2 H2\n", "'W-2'"},
        {"YUV4MPEG2 W99999999999999999999999 H2\n", "a width such as"},
        {"YUV4MPEG2 W16000 H16000\n", "too large"},
        {"YUV4MPEG2 W2 H2 F29.97\n", "a frame rate such as"},
        {"YUV4MPEG2 W2 H2 C420p17\n", "'C420p17'"},
        {"YUV4MPEG2 W2 H2 XCOLORRANGE=PC\n", "XCOLORRANGE=FULL or"},
        {"YUV4MPEG2 W2 H2 Cmono\nFRAME\nAAAAFRAME\nAAA",
         "frame 2, which starts at byte 32 and has 9 of its 10"},
        {"YUV4MPEG2 W2 H2 Cmono\nFRAME\nAAAAFRA", "cut off in frame 2"},
        {"YUV4MPEG2 W2 H2 Cmono\nFRAME\nAAAAAFRAME\nAAAA",
         "frame 2 should start with 'FRAME' at byte 32"},
        {"YUV4MPEG2 W1 H1 Cmono10\nFRAME\nAA", "more than 10 bits"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("bad.y4m", cases[i][0]);
        read_bad("bad.y4m", cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(native_422_passes_bit_for_bit),
        cmocka_unit_test(every_layout_keeps_a_flat_colour),
        cmocka_unit_test(full_range_becomes_limited),
        cmocka_unit_test(hd_is_converted_from_bt709),
        cmocka_unit_test(chroma_siting_is_honoured),
        cmocka_unit_test(field_order_is_kept),
        cmocka_unit_test(another_frame_rate_is_said),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
