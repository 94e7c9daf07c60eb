/* encode, stream and inspect as users run them. */
#include <backporch/encoder.h>

#include "tests/support/testing.h"

#define CLIP "ffmpeg -v error -y -f lavfi -i testsrc2=s=720x576:r=25 -frames:v 3 "

static size_t file_size(const char *path)
{
    size_t size = 0;
    free(read_file(path, &size));
    return size;
}

static void a_pattern_gives_one_colour_sequence_that_starts_at_0h(void **state)
{
    (void)state;
    const struct {
        const char *options;
        size_t samples;
        int half_sync_code;
    } cases[] = {{"", 4 * 1080000, 134},
                 {"-s ntsc", 2 * 900900, 128},
                 {"-s pal-m -n 1 --luma-lowpass 4.2", 900900, 128},
                 {"-s ntsc-j -n1 --chroma-axes=iq-narrow --unblanked", 900900, 128}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const command_result *result =
            expect_exit(0, "backporch encode pattern:bars100 %s -o a.u16", cases[i].options);
        assert_string_equal(result->err, "");
        size_t size = 0;
        uint16_t *codes = read_file("a.u16", &size);
        assert_int_equal(size, 2 * cases[i].samples);
        assert_int_equal(codes[0], cases[i].half_sync_code);
        assert_true(codes[1] < codes[0] && codes[cases[i].samples - 1] > codes[0]);
        free(codes);
    }
    assert_true(file_exists("a.u16.sigmf-meta"));
}

/* The job encodes frames apart from each other; the chip never stops. */
static void the_file_is_what_an_unbroken_run_of_the_chip_gives(void **state)
{
    (void)state;
    expect_exit(0, "backporch stream pattern:zone-plate -s ntsc -n 4 --bits 10 -o a.656 && "
                   "backporch encode a.656 -n 3 -s pal-60 --dds free --unblanked --luma-notch "
                   "--threads 3 -o a.u16");
    bp_error error;
    bp_encoder_config config = bp_encoder_config_default();
    assert_ok(bp_standard_find("pal-60", &config.standard, &error));
    config.dds_mode = BP_DDS_FREE;
    config.unblanked = config.luma_notch = true;
    bp_encoder *encoder = NULL;
    assert_ok(bp_encoder_create(&config, &encoder, &error));
    size_t size = 0;
    uint16_t *words = read_file("a.656", &size);
    uint16_t *codes = allocate(size, 1);
    assert_ok(bp_encoder_run(encoder, words, size / 2, &(bp_channels){.cvbs = codes}, &error));
    write_file("b.u16", codes + 32 + bp_encoder_latency_clocks(encoder), (size_t)3 * 900900 * 2);
    assert_true(files_equal("a.u16", "b.u16"));
    bp_encoder_destroy(encoder);
    free(codes);
    free(words);
}

static void every_route_for_a_clip_gives_the_same_samples(void **state)
{
    (void)state;
    expect_exit(0, CLIP "-pix_fmt yuv422p clip.y4m && ffmpeg -v error -i clip.y4m "
                        "-f rawvideo -pix_fmt uyvy422 packed -c:v ffv1 clip.mkv "
                        "-c:v v210 -f rawvideo packed10 && "
                        "backporch encode clip.y4m --threads 1 -o a.u16");
    assert_int_equal(file_size("a.u16"), 3 * 2160000);
    const char *routes[] = {
        "cat clip.y4m | backporch encode - --luma y.u16 --chroma c.u16 -o b.u16",
        "backporch stream clip.y4m | backporch encode - > b.u16",
        "backporch stream clip.y4m --bits 10 -o named.png && backporch encode named.png -o b.u16",
        "backporch encode packed -o b.u16",
        "backporch encode packed10 -o b.u16",
        "backporch encode - --input-format uyvy -o b.u16 < <(cat packed)",
        "backporch encode clip.mkv -o b.u16",
        ("{ backporch encode clip.y4m -n 1; "
         "backporch encode clip.y4m --skip-frames 1 --start-frame 1; } > b.u16"),
    };
    for (size_t i = 0; i < COUNT_OF(routes); i++) {
        expect_exit(0, "rm -f b.u16; %s", routes[i]);
        require(files_equal("a.u16", "b.u16"), "differs: %s", routes[i]);
    }
    assert_contains(expect_exit(0, "backporch encode clip.y4m -n 5 -o /dev/null")->err,
                    "only 3 of the 5 frames");
    assert_contains(expect_exit(2, "backporch encode a.u16 -o /dev/null")->err, "--input-format");
}

static void a_damaged_stream_is_repaired_with_one_warning(void **state)
{
    (void)state;
    expect_exit(0, "backporch stream pattern:bars75 -n 2 -o a.656 && backporch inspect a.656 && "
                   "backporch encode a.656 --strict -o a.u16 && "
                   "{ head -c 173500 a.656; tail -c +173534 a.656; } > b.656");
    const char *warning = expect_exit(0, "backporch encode b.656 -o b.u16")->err;
    assert_contains(warning, "warning");
    assert_int_equal(strcspn(warning, "\n") + 1, strlen(warning));
    expect_exit(0, "cmp -i %d a.u16 b.u16", 2 * 101 * 1728);
    expect_exit(1, "backporch encode b.656 --strict -o b.u16");
    assert_contains(expect_exit(1, "backporch inspect b.656 --json")->out, "\"line\": 101");
    assert_contains(expect_exit(2, "backporch encode a.656 -s pal-m -o x")->err,
                    "625 lines, but standard pal-m has 525");
}

static void a_failed_job_loses_nothing(void **state)
{
    (void)state;
    expect_exit(0, CLIP "clip.y4m && head -c 1000000 clip.y4m > cut.y4m && : > empty && "
                        "backporch stream pattern:red | head -c 900000 > part.656 && mkdir out");
    write_text("out/kept.u16", "old");
    const char *cases[][2] = {
        {"cut.y4m -o out/kept.u16", "cut.y4m"},
        {"empty -o out/kept.u16", "is empty"},
        {"part.656 -o out/kept.u16", "no whole frame"},
        {"clip.y4m --skip-frames 3 -o out/kept.u16", "no frame is left"},
        {"clip.y4m -o out/kept.u16 --luma /dev/full", "No space left"},
        {"clip.y4m -o out/kept.u16 --luma ./clip.y4m", "input"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(expect_exit(2, "backporch encode %s", cases[i][0])->err, cases[i][1]);
    }
    assert_contains(expect_exit(2, "trap '' XFSZ; ulimit -f 3000; "
                                   "backporch encode pattern:red --threads 3 -o out/kept.u16")
                        ->err,
                    "File too large");
    expect_exit(124, "timeout -s INT 0.3 backporch encode pattern:red -n 1e9 --format u8 "
                     "--luma /dev/null --chroma /dev/null -o out/kept.u16");
    assert_string_equal(expect_exit(0, "ls -A out; cat out/*")->out, "kept.u16\nold");
}

static void a_closed_pipe_ends_quietly_unless_a_file_is_lost(void **state)
{
    (void)state;
    const char *command = "set -o pipefail; backporch encode pattern:red -o -";
    assert_string_equal(expect_exit(0, "%s | head -c 9 > /dev/null", command)->err, "");
    assert_contains(expect_exit(2, "%s --luma lost | head -c 9", command)->err, "not finished");
}

static void overload_is_counted_in_a_warning(void **state)
{
    (void)state;
    const command_result *result =
        expect_exit(0, "backporch encode pattern:bars100 -n 1 --saturation 2 -o a.u16");
    assert_contains(result->err, "overload: ");
    const long counted = strtol(strstr(result->err, "overload: ") + 10, NULL, 10);
    uint16_t *codes = read_file("a.u16", NULL);
    long at_rails = 0;
    for (size_t i = 0; i < 1080000; i++) {
        at_rails += codes[i] == 0 || codes[i] == 1023;
    }
    assert_in_range(counted, at_rails * 98 / 100, at_rails);
    free(codes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pattern_gives_one_colour_sequence_that_starts_at_0h),
        cmocka_unit_test(the_file_is_what_an_unbroken_run_of_the_chip_gives),
        cmocka_unit_test(every_route_for_a_clip_gives_the_same_samples),
        cmocka_unit_test(a_damaged_stream_is_repaired_with_one_warning),
        cmocka_unit_test(a_failed_job_loses_nothing),
        cmocka_unit_test(a_closed_pipe_ends_quietly_unless_a_file_is_lost),
        cmocka_unit_test(overload_is_counted_in_a_warning),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
