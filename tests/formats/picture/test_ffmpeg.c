#include "tests/formats/picture/reading.h"

#include <fcntl.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

#define CLIP "-f lavfi -i testsrc2=s=320x240:d=0.4 "

/* Reads what a shell command prints, through a pipe. */
static const reading *read_piped(const char *command, int most_frames)
{
    bp_error error;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[0], F_SETFD, FD_CLOEXEC), 0);
    const pid_t writer = fork();
    require(writer >= 0, "cannot fork");
    if (writer == 0) {
        if (dup2(ends[1], STDOUT_FILENO) >= 0) {
            execlp("sh", "sh", "-c", command, NULL);
        }
        _exit(127);
    }
    assert_int_equal(close(ends[1]), 0);
    byte_source *source = NULL;
    assert_ok(byte_source_adopt(ends[0], "the pipe", &source, &error));
    const reading *result =
        read_source(source, 625, (picture_reader_options){.kind = PICTURE_FFMPEG}, most_frames);
    assert_int_equal(waitpid(writer, NULL, 0), writer);
    return result;
}

static void lossless_422_passes_bit_for_bit(void **state)
{
    (void)state;
    expect_exit(0, FFMPEG "-f lavfi -i testsrc2=s=720x576:d=0.2,format=yuv422p10le,limiter=4:1019 "
                          "-strict -1 clip.y4m -vf setfield=bff -c v210 clip.mov -vf setfield=bff "
                          "-c ffvhuff clip.mkv -c v210 long.nut");
    const reading *result = read_good("clip.mov", 625);
    assert_int_equal(result->frames, 5);
    assert_false(result->still);
    assert_true(result->last.bottom_field_first);
    assert_string_equal(result->warnings, "");
    assert_planes_end(result, "clip.y4m");
    assert_true(read_good("clip.mkv", 625)->last.bottom_field_first);
    /* Longer than the part of a pipe that is probed. */
    result = read_piped("cat long.nut", INT_MAX);
    assert_int_equal(result->status, BP_OK);
    assert_int_equal(result->frames, 5);
    assert_planes_end(result, "clip.y4m");
}

static const reading *read_flat(const char *size, const char *format, const char *planes,
                                const char *labels)
{
    expect_exit(0, FFMPEG "-f lavfi -i nullsrc=s=%s,format=%s,geq=%s -frames 1 %s -c ffv1 flat.mkv",
                size, format, planes, labels);
    return read_good("flat.mkv", 625);
}

static void matrix_range_and_alpha_survive(void **state)
{
    (void)state;
    assert_colour(read_flat("64x48", "yuv420p10le", "877:64:553", "-colorspace bt709"), 360, 288,
                  840, 64, 585);
    assert_colour(read_flat("1280x64", "yuv444p10le", "877:64:553", "-colorspace smpte170m"), 360,
                  288, 877, 64, 553);
    /* BT.2020's 100 % yellow (BT.2111). */
    assert_colour(read_flat("64x48", "yuv420p10le", "888:64:548", "-colorspace bt2020nc"), 360, 288,
                  840, 64, 585);
    assert_colour(read_flat("64x48", "yuv422p", "255:1:255", "-color_range pc"), 360, 288, 940, 66,
                  958);
    assert_colour(read_flat("64x48", "gbrp16le", "r=65535:g=0:b=0", ""), 360, 288, 326, 361, 960);
    assert_colour(read_flat("64x48", "yuva420p", "200:60:90:0", ""), 360, 288, 64, 512, 512);
}

static void an_image_is_a_still_with_exact_colour(void **state)
{
    (void)state;
    expect_exit(0, FFMPEG "-f lavfi -i nullsrc=s=64x48:d=0.04,format=gbrp,geq=r=255:g=102:b=0 "
                          "a.png a.bmp a.jpg -pix_fmt rgba a.tiff");
    write_file("expected", read_good("a.png", 525)->last.planes[0], 480 * 1440 * 2);
    assert_planes_end(read_good("a.bmp", 525), "expected");
    assert_planes_end(read_good("a.tiff", 525), "expected");
    write_text("grey.pgm", "P2\n2 2\n255\n51 51 51 51\n");
    assert_colour(read_good("grey.pgm", 525), 360, 240, 64 + 876 / 5, 512, 512);
    const reading *result = read_good("a.jpg", 525);
    assert_true(result->still);
    assert_int_equal(result->frames, 1);
    assert_string_equal(result->warnings, "");
    assert_near(code_at(result, 0, 360, 240), 64 + 876 * (0.299 + 0.587 * 0.4), 4);
}

static void a_name_is_only_a_name(void **state)
{
    (void)state;
    static const char *const names[] = {"-version", "concat:a %d $(b).jpg"};
    expect_exit(0, FFMPEG CLIP "-c ffv1 -f matroska named");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(link("named", names[i]), 0);
        assert_int_equal(read_good(names[i], 625)->frames, 10);
    }
}

static void damage_is_never_silent(void **state)
{
    (void)state;
    expect_exit(0,
                FFMPEG CLIP "-c ffv1 a.mkv -movflags faststart -c mpeg4 a.mp4 -c mpeg4 end.mp4 "
                            "a.ts -frames 1 a.jpg && for f in a.mkv a.mp4 end.mp4 a.ts a.jpg; do "
                            "head -c $(($(wc -c < $f) * 2 / 3)) $f > cut-$f; done");
    read_bad("cut-a.mkv", "cut off after");
    read_bad("cut-a.mp4", "partial file");
    read_bad("cut-a.jpg", "cut off");
    read_bad("cut-end.mp4", "moov atom not found");
    expect_exit(0, FFMPEG CLIP
                "-s 720x576 -pix_fmt yuv420p -frames 2 a.dv && truncate -s 200000 a.dv");
    assert_contains(read_good("a.dv", 625)->warnings, "cut off within a DV frame");
    assert_contains(read_good("cut-a.ts", 625)->warnings, "damaged or cut off");
}

static void failures_are_named(void **state)
{
    (void)state;
    write_text("notes.txt", "These words are no picture.\n");
    read_bad("notes.txt", "Invalid data found");
    expect_exit(0, FFMPEG "-f lavfi -i sine=d=0.1 tone.wav");
    read_bad("tone.wav", "no video");
    const char *original = getenv("PATH");
    char *path = original ? strdup(original) : NULL;
    require(path, "there is no PATH");
    assert_int_equal(setenv("PATH", "empty", 1), 0);
    const reading *result =
        read_with("tone.wav", 625, (picture_reader_options){.kind = PICTURE_FFMPEG});
    assert_int_equal(setenv("PATH", path, 1), 0);
    free(path);
    assert_contains(result->error.message, "apt install ffmpeg");
}

static void an_endless_pipe_can_be_left(void **state)
{
    (void)state;
    const reading *result = read_piped(
        "ffmpeg -nostdin -v quiet -f lavfi -i testsrc2=s=720x576 -c rawvideo -f nut -", 3);
    assert_int_equal(result->status, BP_OK);
    assert_int_equal(result->frames, 3);
    assert_string_equal(result->warnings, "");
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lossless_422_passes_bit_for_bit),
        cmocka_unit_test(matrix_range_and_alpha_survive),
        cmocka_unit_test(an_image_is_a_still_with_exact_colour),
        cmocka_unit_test(a_name_is_only_a_name),
        cmocka_unit_test(damage_is_never_silent),
        cmocka_unit_test(failures_are_named),
        cmocka_unit_test(an_endless_pipe_can_be_left),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
