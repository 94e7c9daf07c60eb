/* VGA, RGB and YPbPr against their standards; captions and sprites. */
#include <backporch/backporch.h>

#include "tests/support/testing.h"

enum {
    HEAD_WORDS = 128
};

typedef struct {
    const char *name;
    double mhz;
    int across[4]; /* sync, back porch, picture, front porch */
    int down[4];
    bool positive;
} vesa_mode;

static bool within(const int *parts, size_t part, size_t place)
{
    size_t first = 0;
    for (size_t i = 0; i < part; i++) {
        first += (size_t)parts[i];
    }
    return place >= first && place < first + (size_t)parts[part];
}

static void check_mode(const vesa_mode *mode)
{
    expect_exit(0, "backporch vga white.png --mode '%s' -o a.vga", mode->name);
    size_t size = 0;
    int16_t *words = read_file("a.vga", &size);
    const char *rate = strstr((const char *)words, "rate_hz ");
    require(rate, "the head has no rate");
    assert_near(strtod(rate + strlen("rate_hz "), NULL), 8e6 * mode->mhz, 1e-3);
    const size_t width =
        (size_t)mode->across[0] + mode->across[1] + mode->across[2] + mode->across[3];
    const size_t height = (size_t)mode->down[0] + mode->down[1] + mode->down[2] + mode->down[3];
    assert_int_equal(size, 2 * (HEAD_WORDS + width * height * 8 * 3));
    /* Beside an edge the band limit of the file rings. */
    for (size_t i = 0; i < width * height; i++) {
        const int16_t *rgb = words + HEAD_WORDS + 3 * (8 * i + 4);
        const bool lit = within(mode->across, 2, i % width) && within(mode->down, 2, i / width);
        require((rgb[0] & 1) == (within(mode->across, 0, i % width) == mode->positive) &&
                    (rgb[1] & 1) == (within(mode->down, 0, i / width) == mode->positive) &&
                    fabs(rgb[2] / 32768.0 - 0.7 * lit) < (i % width == width / 2 ? 0.001 : 0.03),
                "%s: pixel %zu of line %zu", mode->name, i % width, i / width);
    }
    free(words);
}

static void vga_has_the_vesa_timing(void **state)
{
    (void)state;
    static const vesa_mode modes[] = {
        {"640x480@60", 25.175, {96, 48, 640, 16}, {2, 33, 480, 10}, false},
        {"800x600@75", 49.5, {80, 160, 800, 16}, {3, 21, 600, 1}, true},
        {"1024x768@60", 65, {136, 160, 1024, 24}, {6, 29, 768, 3}, false},
        {"Modeline \"a\" 10 320 330 350 400 240 243 245 262 +HSync +VSync",
         10,
         {20, 50, 320, 10},
         {2, 17, 240, 3},
         true}};
    expect_exit(
        0, "ffmpeg -v error -f lavfi -i color=white:s=640x480,format=rgb24 -frames:v 1 white.png");
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        check_mode(&modes[i]);
    }
}

static void vga_vectors_hold_the_same_raster(void **state)
{
    (void)state;
    expect_exit(0, "backporch vectors make pattern:white --mode 640x480@60 -o set && "
                   "backporch vectors verify set && backporch vectors compare set set/red.hex");
    /* 549 codes are 0.7 V. */
    assert_int_equal(strtol(expect_exit(0, "grep -c 225 set/red.hex")->out, NULL, 10), 640 * 480);
    assert_int_equal(strtol(expect_exit(0, "tail -n +2 set/hsync.hex | grep -c 0")->out, NULL, 10),
                     96 * 525);
}

/* BT.601 gives the components, and EBU N10 the levels. */
static void components_have_their_levels(void **state)
{
    (void)state;
    static const char *const names[] = {"r.f32", "g.f32", "b.f32", "y.f32", "pb.f32", "pr.f32"};
    for (int is_525 = 0; is_525 < 2; is_525++) {
        const char *job = is_525 ? "backporch encode pattern:bars100 -n 1 -s ntsc"
                                 : "backporch encode pattern:bars100 -n 1";
        expect_exit(
            0, "%s --red r.f32 --green g.f32 --blue b.f32 && %s --y y.f32 --pb pb.f32 --pr pr.f32",
            job, job);
        for (size_t channel = 0; channel < COUNT_OF(names); channel++) {
            float *volts = read_file(names[channel], NULL);
            const float *line = volts + 100 * (is_525 ? 1716 : 1728);
            assert_near(line[60], channel == 1 || channel == 3 ? -0.3 : 0, 0.001);
            assert_near(line[180], 0, 0.001);
            for (int bar = 0; bar < 8; bar++) {
                const double red = !(bar & 2);
                const double green = !(bar & 4);
                const double blue = !(bar & 1);
                const double luma = 0.299 * red + 0.587 * green + 0.114 * blue;
                const double expected[] = {
                    red, green, blue, luma, (blue - luma) / 1.772, (red - luma) / 1.402};
                assert_near(line[354 + 176 * bar], 0.7 * expected[channel], 0.002);
            }
            free(volts);
        }
    }
    expect_exit(2, "backporch encode pattern:black --red r.f32 -o a.u16");
}

/* The first pixel of a line of 8-bit BT.656 that is not black; -1 for none. */
static int first_lit(const uint8_t *stream, int frame, int line)
{
    const uint8_t *luma = stream + (625 * frame + line - 1) * 1728 + 289;
    for (int i = 0; i < 720; i++) {
        if (luma[2 * i] != 16) {
            return i;
        }
    }
    return -1;
}

static void a_sprite_moves_each_field(void **state)
{
    (void)state;
    expect_exit(
        0, "ffmpeg -v error -f lavfi -i color=white@0.5:s=8x8,format=rgba -frames:v 1 dot.png && "
           "backporch stream pattern:black -n 2 --overlay dot.png --overlay-x 100 "
           "--overlay-y 20 --overlay-dx 6 -o a.656");
    uint8_t *stream = read_file("a.656", NULL);
    for (int field = 0; field < 4; field++) {
        const int top = (field % 2 ? 336 : 23) + 10;
        assert_int_equal(first_lit(stream, field / 2, top - 1), -1);
        assert_int_equal(first_lit(stream, field / 2, top), 100 + 6 * field);
        assert_int_equal(first_lit(stream, field / 2, top + 4), -1);
    }
    assert_near(stream[32 * 1728 + 289 + 200], (16 + 235) / 2.0, 1);
    free(stream);
}

static void a_caption_reaches_every_kind_of_output(void **state)
{
    (void)state;
    static const char *const jobs[] = {"encode -o", "encode --pb /dev/null --y", "stream -o",
                                       "vga --mode 640x480@60 -o"};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        expect_exit(0,
                    "backporch %s plain pattern:black -n 1 && backporch %s marked pattern:black -n "
                    "1 --text '<i>%%s'",
                    jobs[i], jobs[i]);
        assert_false(files_equal("plain", "marked"));
    }
    expect_exit(0, "backporch stream pattern:black -n 1 --text HHHH -o a.656");
    uint8_t *stream = read_file("a.656", NULL);
    assert_int_equal(first_lit(stream, 0, 200), -1);
    assert_in_range(first_lit(stream, 0, 272), 300, 340);
    free(stream);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vga_has_the_vesa_timing),
        cmocka_unit_test(vga_vectors_hold_the_same_raster),
        cmocka_unit_test(components_have_their_levels),
        cmocka_unit_test(a_sprite_moves_each_field),
        cmocka_unit_test(a_caption_reaches_every_kind_of_output),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
