#include "tests/formats/picture/reading.h"

#include <png.h>

typedef struct {
    int type;
    int depth;
    bool interlaced;
    bool keyed;   /* with a tRNS chunk */
    double gamma; /* 0: no gAMA chunk */
} png_shape;

enum {
    PATCH_PIXELS = 16,
    PATCHES_ACROSS = 720 / PATCH_PIXELS,
    PATCHES = PATCHES_ACROSS * 576 / PATCH_PIXELS,
};

/* Channel 0 is a ramp through the patches; the others are scattered. */
static int patch_value(int patch, int channel, int most)
{
    const uint32_t scattered = (uint32_t)(patch * 4 + channel) * 2654435761U >> 13;
    return channel == 0 ? patch * most / (PATCHES - 1) : (int)(scattered % (uint32_t)(most + 1));
}

static void add_palette(png_structp png, png_infop info, png_shape shape)
{
    png_color colours[256];
    png_byte alphas[256];
    for (int i = 0; i < 256; i++) {
        colours[i] = (png_color){(png_byte)patch_value(i, 1, 255), (png_byte)patch_value(i, 2, 255),
                                 (png_byte)patch_value(i, 3, 255)};
        alphas[i] = (png_byte)(255 - i);
    }
    png_set_PLTE(png, info, colours, 1 << shape.depth);
    if (shape.keyed) {
        png_set_tRNS(png, info, alphas, 1 << shape.depth, NULL);
    }
}

static void write_patches(const char *path, png_shape shape)
{
    FILE *file = fopen(path, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    require(file && info, "cannot write %s", path);
    const int most = (1 << shape.depth) - 1;
    png_init_io(png, file);
    png_set_compression_level(png, 1);
    png_set_filter(png, 0, PNG_FILTER_UP);
    png_set_IHDR(png, info, 720, 576, shape.depth, shape.type, shape.interlaced, 0, 0);
    if (shape.type == PNG_COLOR_TYPE_PALETTE) {
        add_palette(png, info, shape);
    } else if (shape.keyed) {
        png_set_tRNS(png, info, NULL, 0, &(png_color_16){.gray = (png_uint_16)most});
    }
    if (shape.gamma > 0) {
        png_set_gAMA(png, info, shape.gamma);
    }
    png_write_info(png, info);
    png_set_packing(png);
    const int channels = png_get_channels(png, info);
    const int rows = 576 * png_set_interlace_handling(png);
    png_byte bytes[720 * 8];
    for (int row = 0; row < rows; row++) {
        for (int i = 0; row % PATCH_PIXELS == 0 && i < 720 * channels; i++) {
            const int patch =
                row % 576 / PATCH_PIXELS * PATCHES_ACROSS + i / channels / PATCH_PIXELS;
            const int value = patch_value(patch, i % channels, most);
            if (shape.depth == 16) {
                png_save_uint_16(bytes + 2 * i, (unsigned)value);
            } else {
                bytes[i] = (png_byte)value;
            }
        }
        png_write_row(png, bytes);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    assert_int_equal(fclose(file), 0);
}

/* A patch over black, as fractions of what is returned. */
static int64_t patch_colour(png_shape shape, int patch, int64_t rgb[3])
{
    const int most = (1 << shape.depth) - 1;
    const int first = patch_value(patch, 0, most);
    const bool colour = shape.type & PNG_COLOR_MASK_COLOR;
    if (shape.type == PNG_COLOR_TYPE_PALETTE) {
        for (int i = 0; i < 3; i++) {
            rgb[i] = patch_value(first, i + 1, 255) * (shape.keyed ? 255 - first : 255);
        }
        return 255 * 255;
    }
    int64_t alpha = shape.keyed && first == most ? 0 : most;
    if (shape.type & PNG_COLOR_MASK_ALPHA) {
        alpha = patch_value(patch, colour ? 3 : 1, most);
    }
    for (int i = 0; i < 3; i++) {
        rgb[i] = patch_value(patch, colour ? i : 0, most) * alpha;
        if (shape.depth == 16) {
            rgb[i] = (rgb[i] + most / 2) / most * most;
        }
    }
    return (int64_t)most * most;
}

static int rounded(int zero, int64_t numerator, int64_t denominator)
{
    return (int)((2 * (zero * denominator + numerator) + denominator) / (2 * denominator));
}

/* BT.601 section 2.5, in whole numbers. */
static void check_patches(png_shape shape)
{
    write_patches("patches.png", shape);
    const reading *result = read_good("patches.png", 625);
    assert_true(result->still);
    assert_int_equal(result->frames, 1);
    assert_int_equal(result->suggested_lines, 625);
    assert_string_equal(result->warnings, "");
    for (int patch = 0; patch < PATCHES; patch++) {
        int64_t rgb[3];
        const int64_t white = patch_colour(shape, patch, rgb);
        const int64_t luma = 299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2];
        assert_colour(result, patch % PATCHES_ACROSS * PATCH_PIXELS + PATCH_PIXELS / 2,
                      patch / PATCHES_ACROSS * PATCH_PIXELS + patch % PATCH_PIXELS,
                      rounded(64, 876 * luma, 1000 * white),
                      rounded(512, 896 * (1000 * rgb[2] - luma), 1772 * white),
                      rounded(512, 896 * (1000 * rgb[0] - luma), 1402 * white));
    }
}

static void every_type_and_depth_gives_exact_codes(void **state)
{
    (void)state;
    static const int types[][3] = {{PNG_COLOR_TYPE_GRAY, 1, 16},
                                   {PNG_COLOR_TYPE_PALETTE, 1, 8},
                                   {PNG_COLOR_TYPE_RGB, 8, 16},
                                   {PNG_COLOR_TYPE_GA, 8, 16},
                                   {PNG_COLOR_TYPE_RGBA, 8, 16}};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        for (int depth = types[i][1]; depth <= types[i][2]; depth *= 2) {
            check_patches((png_shape){.type = types[i][0], .depth = depth});
            check_patches((png_shape){types[i][0], depth, .interlaced = true, .keyed = i < 2});
        }
    }
}

static void gamma_never_bends_a_ramp(void **state)
{
    (void)state;
    check_patches((png_shape){PNG_COLOR_TYPE_GRAY, 16, .gamma = 1});
    check_patches((png_shape){PNG_COLOR_TYPE_RGBA, 8, .gamma = 1 / 2.8});
}

static void faults_are_named(void **state)
{
    (void)state;
    write_patches("good.png", (png_shape){.type = PNG_COLOR_TYPE_RGB, .depth = 8});
    size_t size = 0;
    uint8_t *bytes = read_file("good.png", &size);
    write_file("cut.png", bytes, 2000);
    read_bad("cut.png", "cut off at byte 2000");
    write_file("cut.png", bytes, 20);
    read_bad("cut.png", "cut off at byte 20");
    bytes[size / 2] ^= 0x10;
    write_file("flipped.png", bytes, size);
    read_bad("flipped.png", "damaged PNG");
    free(bytes);
    expect_exit(0, FFMPEG "-f lavfi -i color=s=20000x2 -frames 1 wide.png");
    read_bad("wide.png", "20000x2 is too large");
}

static void further_pictures_are_not_dropped_silently(void **state)
{
    (void)state;
    expect_exit(0, FFMPEG "-f lavfi -i testsrc=s=64x48:d=0.08 -f apng moving.png "
                          "-c png -f image2pipe joined.png");
    assert_contains(read_good("moving.png", 625)->warnings, "only the first");
    assert_contains(read_good("joined.png", 625)->warnings, "only the first");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_type_and_depth_gives_exact_codes),
        cmocka_unit_test(gamma_never_bends_a_ramp),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(further_pictures_are_not_dropped_silently),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
