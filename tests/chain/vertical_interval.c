/* The data services as libzvbi and ffmpeg read them, and as `measure` does. */
#include <libzvbi.h>

#include <backporch/backporch.h>

#include "core/random.h"
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

enum {
    FIELD_LINES = 18,
    PACKETS = 64
};

static const char captions[] =
    "Scenarist_SCC V1.0\r\n\r\n01:00:00;01\t9420 c8e5 ecec ef80\r\n\r\n01:00:00;02\t942f\r\n";

/* Lines 6-23 and 318-335, or 6-23 and 269-286, of a file of u8 at 27 MHz. */
static int slice_frame(int lines, size_t frame, unsigned services, vbi_sliced *sliced)
{
    const size_t width = lines == 625 ? 1728 : 1716;
    vbi_raw_decoder decoder;
    vbi_raw_decoder_init(&decoder);
    decoder.scanning = lines;
    decoder.sampling_format = VBI_PIXFMT_YUV420;
    decoder.sampling_rate = 27000000;
    decoder.offset = 243;
    decoder.bytes_per_line = (int)width - decoder.offset;
    decoder.start[0] = 6;
    decoder.start[1] = lines == 625 ? 318 : 269;
    decoder.count[0] = decoder.count[1] = FIELD_LINES;
    decoder.synchronous = TRUE;
    assert_int_equal(vbi_raw_decoder_add_services(&decoder, services, 0), services);
    uint8_t *samples = read_file("a.u8", NULL);
    static uint8_t raw[2 * FIELD_LINES * 1728];
    for (size_t i = 0; i < 2 * (size_t)FIELD_LINES; i++) {
        const size_t line =
            frame * (size_t)lines + decoder.start[i / FIELD_LINES] - 1 + i % FIELD_LINES;
        memcpy(raw + i * decoder.bytes_per_line, samples + line * width + decoder.offset,
               decoder.bytes_per_line);
    }
    const int count = vbi_raw_decode(&decoder, raw, sliced);
    vbi_raw_decoder_destroy(&decoder);
    free(samples);
    return count;
}

static bp_report *measure(const char *path)
{
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&(bp_measure_options){.capture.path = path}, NULL, &report, &error));
    return report;
}

static void assert_text(const bp_report *report, const char *name, const char *text)
{
    require(bp_report_find(report, name) && bp_report_find(report, name)->text, "there is no %s",
            name);
    assert_string_equal(bp_report_find(report, name)->text, text);
}

static void write_teletext(uint8_t packets[PACKETS][42])
{
    random_source random = {0};
    for (size_t i = 0; i < PACKETS; i++) {
        for (size_t k = 0; k < 42; k++) {
            packets[i][k] = (uint8_t)vbi_par8(random_below(&random, 128));
        }
        const unsigned head[] = {1 | (i % 24 & 1) << 3, i % 24 >> 1, 3, 2};
        for (size_t k = 0; k < (i % 24 ? 2 : 4); k++) {
            packets[i][k] = (uint8_t)vbi_ham8(head[k]);
        }
    }
    write_file("a.t42", packets, PACKETS * sizeof packets[0]);
}

static void teletext_and_wss_are_read(void **state)
{
    (void)state;
    uint8_t packets[PACKETS][42];
    write_teletext(packets);
    expect_exit(0, "backporch encode pattern:bars75 -n 3 --teletext a.t42 --wss 16:9-letterbox "
                   "--luma-notch -o a.u8");
    for (size_t frame = 0; frame < 3; frame++) {
        vbi_sliced sliced[2 * FIELD_LINES];
        assert_int_equal(slice_frame(625, frame, VBI_SLICED_TELETEXT_B, sliced), 32);
        for (size_t i = 0; i < 32; i++) {
            assert_int_equal(sliced[i].line, i < 16 ? 7 + i : 304 + i);
            assert_memory_equal(sliced[i].data, packets[(32 * frame + i) % PACKETS], 42);
        }
        assert_int_equal(slice_frame(625, frame, VBI_SLICED_WSS_625, sliced), 1);
        assert_int_equal(sliced[0].data[0] | (sliced[0].data[1] & 0x3F) << 8, 0xB);
    }
    bp_report *report = measure("a.u8");
    assert_text(report, "teletext_lines", "7-22,320-335");
    assert_text(report, "teletext_first_page", "123");
    assert_measured(report, "teletext_count", 96, 0);
    assert_measured(report, "teletext_errors", 0, 0);
    assert_measured(report, "teletext_level_mv", 462, 10);
    assert_text(report, "wss_aspect", "16:9-letterbox");
    assert_measured(report, "wss_level_mv", 500, 10);
    assert_status(report, "vitc_lines", BP_RESULT_UNAVAILABLE);
    bp_report_destroy(report);
}

static void captions_are_read(void **state)
{
    (void)state;
    static const uint8_t sent[][2] = {{0x80, 0x80}, {0x94, 0x20}, {0xC8, 0xE5}, {0xEC, 0xEC},
                                      {0xEF, 0x80}, {0x94, 0x2F}, {0x80, 0x80}};
    write_text("a.scc", captions);
    expect_exit(0, "backporch encode pattern:white -s ntsc -n 7 --captions a.scc --vitc "
                   "'01:00:00;00' -o a.u8");
    for (size_t frame = 0; frame < COUNT_OF(sent); frame++) {
        vbi_sliced sliced[2 * FIELD_LINES];
        assert_int_equal(slice_frame(525, frame, VBI_SLICED_CAPTION_525, sliced), 2);
        assert_int_equal(sliced[0].line, 21);
        assert_memory_equal(sliced[0].data, sent[frame], 2);
        assert_memory_equal(sliced[1].data, sent[0], 2);
    }
    bp_report *report = measure("a.u8");
    assert_text(report, "caption_text", "Hello ");
    assert_text(report, "caption_lines", "21,284");
    assert_measured(report, "caption_level_mv", 357, 15);
    assert_measured(report, "caption_errors", 0, 0);
    bp_report_destroy(report);
    assert_contains(
        expect_exit(0, "backporch encode pattern:white -s ntsc --captions a.scc -o a.u8")->err,
        "no caption fell");
}

static void ffmpeg_reads_the_time_code(void **state)
{
    (void)state;
    static const struct {
        const char *options;
        const char *shape;
        const char *times[3];
    } cases[] = {{"-s pal --vitc 23:59:59:23",
                  "1728x625 -i a.u8 -vf crop=1440:1:264:18",
                  {"23:59:59:23", "23:59:59:24", "00:00:00:00"}},
                 {"-s ntsc --vitc '12:00:59;28'",
                  "1716x525 -i a.u8 -vf crop=1440:1:244:276",
                  {"12:00:59;28", "12:00:59;29", "12:01:00;02"}},
                 {"-s ntsc --vitc '12:09:59;28'",
                  "1716x525 -i a.u8 -vf crop=1440:1:244:13",
                  {"12:09:59;28", "12:09:59;29", "12:10:00;00"}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_exit(0, "backporch encode pattern:bars75 -n 3 %s -o a.u8", cases[i].options);
        char expected[64];
        assert_true(snprintf(expected, sizeof expected, "%s\n%s\n%s\n", cases[i].times[0],
                             cases[i].times[1], cases[i].times[2]) > 0);
        assert_string_equal(expect_exit(0,
                                        "ffmpeg -v error -f rawvideo -pix_fmt gray -s "
                                        "%s,scale=720:4,readvitc=thr_b=0.35:thr_w=0.55,metadata="
                                        "print:file=- -f null - | sed -n 's/.*tc_str=//p'",
                                        cases[i].shape)
                                ->out,
                            expected);
        bp_report *report = measure("a.u8");
        assert_text(report, "vitc_first", cases[i].times[0]);
        assert_text(report, "vitc_last", cases[i].times[2]);
        assert_measured(report, "vitc_errors", 0, 0);
        bp_report_destroy(report);
    }
}

static void test_lines_measure_as_undistorted(void **state)
{
    (void)state;
    for (int is_525 = 0; is_525 < 2; is_525++) {
        expect_exit(0,
                    "backporch encode pattern:black --test-lines -s %s --saturation 0.5 "
                    "--luma-lowpass 4.2 -o a.u16",
                    is_525 ? "ntsc" : "pal");
        bp_report *report = measure("a.u16");
        assert_text(report, "differential_source", is_525 ? "line 17" : "line 330");
        assert_text(report, "multiburst_source", is_525 ? "line 280" : "line 18");
        assert_text(report, "chroma_nonlinearity_source", is_525 ? "line 280" : "line 331");
        assert_measured(report, "differential_gain_pct", 0, 0.3);
        assert_measured(report, "differential_phase_deg", 0, 0.3);
        assert_measured(report, "chroma_nonlinearity_pct", 0, 0.5);
        assert_measured(report, "k_2t_pct", 0, 0.5);
        assert_measured(report, "chroma_luma_gain_pct", 100, 0.7);
        assert_measured(report, "chroma_luma_delay_ns", 0, 3);
        assert_measured(report, is_525 ? "multiburst_4200khz_db" : "multiburst_5800khz_db", 0,
                        0.09);
        bp_report_destroy(report);
    }
}

static void a_stream_passes_and_vectors_agree(void **state)
{
    (void)state;
    static const char services[] =
        "pattern:red -s ntsc --test-lines --vitc 01:00:00:00 --captions a.scc";
    write_text("a.scc", captions);
    expect_exit(0,
                "backporch encode %s -o a.u16 && backporch stream %s --bits 10 -o a.656 && "
                "backporch vectors make %s --format bin -o set",
                services, services, services);
    expect_exit(0, "cmp a.u16 set/cvbs.bin 0 104 && backporch vectors verify set");
    expect_exit(0, "backporch encode a.656 --pass-through -o b.u16 && cmp -n %d a.u16 b.u16",
                2 * 282 * 1716);
    expect_exit(0, "backporch encode a.656 -o c.u16 && backporch measure c.u16 | grep 'vitc_lines "
                   "*unavailable'");
}

static void clashes_are_errors(void **state)
{
    (void)state;
    uint8_t packets[PACKETS][42];
    write_teletext(packets);
    write_text("a.scc", captions);
    write_text("bad.scc", "Scenarist_SCC V1.0\n\n00:00:00:00\t9420 94\n");
    static const char *const cases[][2] = {
        {"--test-lines --vitc 00:00:00:00 --vitc-lines 17", "both want line 17"},
        {"--wss 4:3 --teletext a.t42 --teletext-lines 20-23", "both want line 23"},
        {"-s ntsc --wss 16:9", "625 lines"},
        {"-s ntsc --teletext a.t42", "625 lines"},
        {"--captions a.scc", "525 lines"},
        {"--vitc '00:00:00;00'", "only for 525"},
        {"--vitc 00:00:00:25", "no time code"},
        {"-s ntsc --vitc '00:01:00;01'", "skips"},
        {"--vitc 00:00:00:00 --vitc-lines 100", "not in the vertical interval"},
        {"--teletext a.scc", "42-byte"},
        {"-s ntsc --captions bad.scc", "line 3"},
        {"--pass-lines 3", "field sync"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(
            expect_exit(2, "backporch encode pattern:red %s -o a.u16", cases[i][0])->err,
            cases[i][1]);
    }
    expect_exit(0, "backporch encode pattern:red --test-lines --vitc 00:00:00:00 --teletext a.t42 "
                   "-o a.u16 && backporch measure a.u16 | grep 7-16,20,22,320-329,333,335");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(teletext_and_wss_are_read),
        cmocka_unit_test(captions_are_read),
        cmocka_unit_test(ffmpeg_reads_the_time_code),
        cmocka_unit_test(test_lines_measure_as_undistorted),
        cmocka_unit_test(a_stream_passes_and_vectors_agree),
        cmocka_unit_test(clashes_are_errors),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
