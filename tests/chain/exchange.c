/* Other rates, other programs' formats, and loops. */
#include <backporch/backporch.h>

#include "formats/samples/container.h"
#include "tests/analysis/formula/formula.h"
#include "tests/support/testing.h"

static void assert_bars(const char *path, double yellow_mv)
{
    bp_report *report = NULL;
    bp_error error;
    assert_ok(bp_measure(&(bp_measure_options){.capture.path = path}, NULL, &report, &error));
    require(bp_report_passed(report), "%s fails", path);
    assert_measured(report, "subcarrier_error_hz", 0, 0.02);
    assert_measured(report, "sch_phase_deg", 0, 1.5);
    assert_measured(report, "yellow_luma_mv", yellow_mv, 1.5);
    assert_measured(report, "yellow_hue_deg", 167.1, 0.4);
    bp_report_destroy(report);
}

static void assert_size(const char *path, size_t expected)
{
    size_t size = 0;
    free(read_file(path, &size));
    assert_int_equal(size, expected);
}

static void any_rate_keeps_zero_h_and_does_not_drift(void **state)
{
    (void)state;
    static const struct {
        const char *options;
        size_t frame_samples;
        double half_sync_v;
    } cases[] = {{"--rate 4fsc", 709379, -0.15},
                 {"--rate 4fsc -s ntsc", 477750, -0.1429},
                 {"--rate 40M", 1600000, -0.15},
                 {"--rate 13333325", 533333, -0.15},
                 {"--rate 20M --dac ideal", 800000, -0.15}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_exit(0, "backporch encode pattern:bars75 -n 8 %s -o a.f32", cases[i].options);
        size_t size = 0;
        float *volts = read_file("a.f32", &size);
        const size_t half = 4 * cases[i].frame_samples;
        assert_int_equal(size, 2 * half * sizeof *volts);
        assert_near(volts[0], cases[i].half_sync_v, 0.002);
        /* The second colour sequence repeats the first, up to both ends. */
        for (size_t k = 0; k < half; k++) {
            assert_near(volts[k], volts[half + k], 1e-4);
        }
        free(volts);
        assert_bars("a.f32", i == 1 ? 492.6 : 465.15);
    }
}

static void a_tbc_has_fields_and_both_kinds_of_metadata(void **state)
{
    (void)state;
    expect_exit(0, "backporch encode pattern:bars75 -o p.tbc && backporch encode pattern:bars75 -s "
                   "ntsc --luma n.tbc --chroma n_chroma.tbc");
    assert_size("p.tbc", 8 * 313 * 1135 * 2);
    assert_size("n_chroma.tbc", 4 * 263 * 910 * 2);
    assert_string_equal(
        expect_exit(0, "sqlite3 n.tbc.db 'SELECT system, field_width, white_16b_ire, "
                       "black_16b_ire, number_of_sequential_fields FROM capture; SELECT "
                       "group_concat(field_phase_id) FROM field_record'")
            ->out,
        "NTSC|910|51200|18048|4\n3,4,1,2\n");
    /* SMPTE 244M: on the I and Q axes, the burst has the codes 146, 179, 301 and 334, here about
     * 512. */
    uint16_t *chroma = read_file("n_chroma.tbc", NULL);
    static const double burst[] = {-93.9, -61, 93.9, 61};
    for (size_t i = 0; i < COUNT_OF(burst); i++) {
        assert_near(chroma[20 * 910 + 92 + i] / 64.0 - 512, burst[i], 1.5);
    }
    free(chroma);
    expect_exit(0, "rm ?.tbc.sigmf-meta p.tbc.json n.tbc.db n_chroma.tbc.*");
    assert_bars("p.tbc", 465.15);
    assert_bars("n.tbc", 492.6);
    expect_exit(0, "backporch decode n.tbc -o n.png");
    assert_contains(expect_exit(2, "rm p.tbc.db; backporch measure p.tbc")->err, ".tbc.json");
    assert_contains(expect_exit(2, "echo no database >p.tbc.db; backporch measure p.tbc")->err,
                    "p.tbc.db");
    assert_contains(expect_exit(2, "backporch encode pattern:red -s pal-n -o x.tbc")->err, "pal-n");
    assert_contains(expect_exit(2, "backporch encode pattern:red --rate 20M -o x.tbc")->err,
                    "4fsc");
}

static void the_cvbs_format_has_its_encodings(void **state)
{
    (void)state;
    /* White, which is 844, as the specification stores it. */
    static const struct {
        const char *format;
        const char *preset;
        int white;
    } cases[] = {{"cvbs", "CVBS_U10_4FSC", 844},
                 {"cvbs-u16", "CVBS_U16_4FSC", 54016},
                 {"cvbs-tpg21", "CVBS_TPG21_4FSC", 21504},
                 {"cvbs-s16", "CVBS_S16_4FSC", 18816}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(expect_exit(0,
                                        "backporch encode pattern:bars75 --format %s -o "
                                        "a.composite && rm a.composite.sigmf-meta",
                                        cases[i].format)
                                ->err,
                            "");
        assert_size("a.composite", 4 * 1418758);
        uint16_t *words = read_file("a.composite", NULL);
        assert_int_equal(words[100 * 1135 + 240], cases[i].white);
        free(words);
        assert_contains(expect_exit(0, "sqlite3 a.meta 'SELECT * FROM cvbs_file'")->out,
                        cases[i].preset);
        assert_bars("a.composite", 465.15);
    }
    expect_exit(0, "backporch encode pattern:bars75 -s ntsc --luma b.y --chroma b.c && rm "
                   "b.?.sigmf-meta && cp b.y b.cvbsy && cp b.c b.cvbsc");
    assert_contains(expect_exit(0, "sqlite3 b.meta 'SELECT * FROM cvbs_file'")->out,
                    "NTSC|CVBS_U10_4FSC|STANDARD_TBC_LOCKED|yc");
    assert_bars("b.y", 492.6);
    assert_bars("b.cvbsy", 492.6);
    expect_exit(0, "rm b.meta && ! backporch measure b.y && backporch measure b.y -s ntsc");
}

static void ffmpeg_reads_wav_and_flac(void **state)
{
    (void)state;
    expect_exit(0, "for f in s16 wav flac; do backporch encode pattern:bars75 -s ntsc --rate 4fsc "
                   "-o a.$f || exit; done");
    expect_exit(0, "for f in wav flac; do ffmpeg -v error -i a.$f -f s16le - | cmp - a.s16 && "
                   "backporch encode pattern:bars75 -s ntsc --rate 4fsc --format $f | ffmpeg -v "
                   "error -i - -f s16le - | cmp - a.s16 || exit; done");
    assert_string_equal(expect_exit(0, "for f in wav flac; do ffprobe -v error -show_entries "
                                       "stream=sample_rate -of csv=p=0 a.$f; done")
                            ->out,
                        "14318182\n14318\n");
    assert_bars("a.wav", 492.6);
    assert_bars("a.flac", 492.6);
    expect_exit(0, "ffmpeg -v error -f s16le -ar 14318 -i a.s16 other.flac");
    assert_bars("other.flac", 492.6);
}

static void a_wav_past_4_gib_is_rf64(void **state)
{
    (void)state;
    container_file file = {.layout.rate_hz = 27e6};
    bp_error error;
    assert_ok(output_file_open("long.wav", OUTPUT_BINARY, &file.file, &error));
    assert_ok(wav_container.start(&file, &error));
    file.samples = 2700000000;
    assert_ok(wav_container.finish(&file, NULL, &error));
    assert_ok(output_file_commit(&file.file, 1, &error));
    output_file_discard(file.file);
    assert_string_equal(
        expect_exit(0, "head -c 4 long.wav; truncate -s 5400000080 long.wav && ffprobe -v error "
                       "-show_entries stream=duration_ts -of csv=p=0 long.wav")
            ->out,
        "RF642700000000\n");
}

static void a_loop_has_no_seam_and_ends_quietly(void **state)
{
    (void)state;
    expect_exit(0, "ffmpeg -v error -f lavfi -i testsrc2=s=720x576:r=25 -pix_fmt yuv422p -frames:v "
                   "3 -vf eq=saturation=0.5 a.y4m && backporch stream a.y4m -o a.656 && cat a.656 "
                   "a.656 a.656 | backporch encode - -n 7 -o seven.u16");
    for (int i = 0; i < 2; i++) {
        assert_string_equal(expect_exit(0,
                                        "(backporch encode a.%s --loop; echo $? >status) | head -c "
                                        "15120000 | cmp - seven.u16 && grep -x 0 status",
                                        i ? "656" : "y4m")
                                ->err,
                            "");
    }
    assert_string_equal(
        expect_exit(
            0,
            "backporch encode pattern:red --loop --rate 20M --format s8 | head -c 9000000 | wc -c")
            ->out,
        "9000000\n");
    assert_contains(expect_exit(2, "backporch encode pattern:red --loop -o a.u16")->err,
                    "fill the disk");
    assert_contains(expect_exit(2, "cat a.656 | backporch encode - --loop -o /dev/null")->err,
                    "read again");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_rate_keeps_zero_h_and_does_not_drift),
        cmocka_unit_test(a_tbc_has_fields_and_both_kinds_of_metadata),
        cmocka_unit_test(the_cvbs_format_has_its_encodings),
        cmocka_unit_test(ffmpeg_reads_wav_and_flac),
        cmocka_unit_test(a_wav_past_4_gib_is_rf64),
        cmocka_unit_test(a_loop_has_no_seam_and_ends_quietly),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
