/* Seeded properties: what one part writes, its counterpart reads, at random sizes and contents. */
#include <backporch/backporch.h>

#include "core/random.h"
#include "encoder/decoder.h"
#include "formats/capture/capture_reader.h"
#include "formats/picture/picture_writer.h"
#include "formats/samples/sample_writer.h"
#include "formats/vectors/dump.h"
#include "tests/support/testing.h"
#include "vectors/stream_builder.h"

static void fill_randomly(random_source *random, picture *image, int rows)
{
    picture_set_shape(image, rows, random_below(random, 2) ? 8 : 10);
    image->bottom_field_first = random_below(random, 2);
    for (int i = 0; i < 2 * rows * PICTURE_WIDTH; i++) {
        /* Half of the samples are the codes that BT.656 reserves. */
        const uint32_t value =
            random_below(random, 2) ? random_below(random, 1024) : 1023 * random_below(random, 2);
        if (image->bits == 8) {
            ((uint8_t *)image->planes[0])[i] = (uint8_t)value;
        } else {
            ((uint16_t *)image->planes[0])[i] = (uint16_t)value;
        }
    }
}

static void no_picture_makes_a_false_timing_code(void **state)
{
    (void)state;
    const encoder_kernels *kernels = kernels_for_this_cpu();
    random_source random = {1};
    picture image = {0};
    bp_error error;
    assert_ok(picture_allocate(&image, &error));
    for (int round = 0; round < 9; round++) {
        const bp_raster *raster = bp_standard_for_lines(round % 3 ? 525 : 625)->raster;
        fill_randomly(&random, &image, (int[]){576, 480, 486}[round % 3]);
        decoder reader;
        decoder_reset(&reader);
        for (int line = 1; line <= raster->lines; line++) {
            uint16_t words[1728];
            bt656_line_head(raster, line, words);
            stream_build_picture(kernels, &image, line, words + raster->active_word);
            const size_t length = (size_t)raster->line_clocks;
            int codes = 0;
            for (size_t at = 0; at < length;) {
                decoder_event event = DECODER_NOTHING;
                at += decoder_run(&reader, kernels->find_reserved, words + at,
                                  min_size(length - at, 1 + random_below(&random, 500)), &event);
                codes += event == DECODER_CODE;
                assert_true(event == DECODER_NOTHING ||
                            (event == DECODER_CODE && (at == 4 || at == length - 1440)));
            }
            assert_int_equal(codes, 2);
        }
    }
    picture_free(&image);
}

static void check_samples(random_source *random, const char *path)
{
    const bp_standard *standard = bp_standard_at(random_below(random, 2) ? 0 : 2);
    const sample_layout wanted = {.standard = standard, .code_bits = 10, .rate_hz = 27e6};
    const size_t count = 1 + random_below(random, 600000);
    float *volts = allocate(2 * count + 1, sizeof *volts);
    for (size_t i = 0; i < count; i++) {
        volts[i] = (float)(random_uniform(random) - 0.28);
    }
    sample_writer *writer = NULL;
    bp_error error;
    assert_ok(sample_writer_open(path, &wanted, NULL, &writer, &error));
    const sample_layout layout = *sample_writer_layout(writer);
    for (size_t at = 0, piece = 0; at < count; at += piece) {
        piece = min_size(count - at, random_below(random, 90000));
        assert_ok(sample_writer_write_volts(writer, volts + at, piece, &error));
    }
    assert_ok(sample_writer_commit(
        &writer, 1, &(sample_origin){.frames = 1, .black_mv = standard->setup_mv}, &error));
    sample_writer_destroy(writer);

    capture_reader *reader = NULL;
    size_t got = 0;
    assert_ok(capture_open(&(bp_capture){.path = path}, NULL, NULL, &reader, &error));
    assert_near(capture_facts_of(reader)->rate_hz, layout.rate_hz, 1e-3);
    assert_ok(capture_read(reader, volts + count, count + 1, &got, &error));
    assert_int_equal(got, count);
    const double step_v =
        layout.format == BP_FORMAT_F32 ? 0 : 1 / sample_layout_scale(&layout).units_per_volt;
    for (size_t i = 0; i < count; i++) {
        require(fabsf(volts[count + i] - volts[i]) <= step_v / 2 + 1e-6,
                "%s: sample %zu is %g, not %g", path, i, volts[count + i], volts[i]);
    }
    capture_close(reader);
    free(volts);
}

static void samples_come_back_within_half_a_step(void **state)
{
    (void)state;
    static const char *const paths[] = {"a.u16", "a.u8",   "a.s16", "a.s8",  "a.f32",
                                        "a.wav", "a.flac", "a.tbc", "a.cvbs"};
    random_source random = {2};
    for (size_t i = 0; i < 3 * COUNT_OF(paths); i++) {
        check_samples(&random, paths[i % COUNT_OF(paths)]);
    }
}

static void write_noise_png(random_source *random, int width, int height)
{
    uint8_t *rgb = allocate((size_t)width * (size_t)height, 3);
    for (int i = 0; i < width * height * 3; i++) {
        rgb[i] = (uint8_t)random_next(random);
    }
    text_buffer png = {0};
    bp_error error;
    assert_ok(rgb_append_png(rgb, width, height, &png, &error));
    write_file("noise.png", png.bytes, png.length);
    write_file("noise.rgb", rgb, (size_t)width * (size_t)height * 3);
    free(png.bytes);
    free(rgb);
}

static void pictures_streams_and_vectors_come_back(void **state)
{
    (void)state;
    static const char *const dumps[] = {"set/luma.bin", "set/vectors.csv", "set/vectors.vcd"};
    random_source random = {3};
    for (int round = 0; round < 3; round++) {
        write_noise_png(&random, 2 + (int)random_below(&random, 900),
                        2 + (int)random_below(&random, 700));
        expect_exit(0, "ffmpeg -v error -i noise.png -f rawvideo - | cmp - noise.rgb");
        expect_exit(0,
                    "backporch stream noise.png -s %s -n 1 --bits 10 -o a.656 && "
                    "backporch sdi encode a.656 | backporch sdi decode - -o b.656 && "
                    "backporch stream a.656 --bits 10 | cmp - a.656 && cmp <(tail -c 1000000 "
                    "a.656) <(tail -c 1000000 b.656)",
                    bp_standard_at(random_below(&random, 7))->name);
        const unsigned first = 1 + random_below(&random, 500);
        expect_exit(0, "backporch vectors make a.656 --lines %u-%u --format bin,csv,vcd -o set",
                    first, first + random_below(&random, 20));
        dump words[2] = {{0}};
        bp_error error;
        const dump_request request = {.name = "luma", .bits = 10};
        assert_ok(dump_read("set/luma.hex", &request, NULL, &words[0], &error));
        for (size_t i = 0; i < COUNT_OF(dumps); i++) {
            words[1] = (dump){0};
            assert_ok(dump_read(dumps[i], &request, NULL, &words[1], &error));
            assert_int_equal(words[1].count, words[0].count);
            assert_memory_equal(words[1].words, words[0].words, words[0].count * sizeof(uint32_t));
            free(words[1].words);
        }
        free(words[0].words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_picture_makes_a_false_timing_code),
        cmocka_unit_test(samples_come_back_within_half_a_step),
        cmocka_unit_test(pictures_streams_and_vectors_come_back),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
