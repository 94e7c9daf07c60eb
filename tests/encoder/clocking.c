/* The encoder as a clocked part: cuts, lock, coasting and the detector. */
#include <backporch/encoder.h>

#include "core/bt656.h"
#include "core/random.h"
#include "tests/support/testing.h"

static bp_error error;

typedef struct {
    uint16_t *words;
    size_t count;
} stream;

/* Frames of random picture; every frame is the same. */
static stream make_stream(int lines, size_t frames)
{
    const bp_standard *standard = bp_standard_for_lines(lines);
    const bp_raster *raster = standard->raster;
    stream made = {.count = frames * bp_standard_frame_clocks(standard)};
    made.words = allocate(made.count, sizeof(uint16_t));
    for (size_t i = 0; i < frames * (size_t)lines; i++) {
        random_source random = {i % (size_t)lines};
        uint16_t *line = made.words + i * (size_t)raster->line_clocks;
        bt656_line_head(raster, (int)(i % (size_t)lines) + 1, line);
        for (int word = raster->active_word; word < raster->line_clocks; word++) {
            line[word] = (uint16_t)(4 + random_below(&random, 1016));
        }
    }
    return made;
}

static bp_encoder_config config_for(const char *standard)
{
    bp_encoder_config config = bp_encoder_config_default();
    if (standard) {
        assert_ok(bp_standard_find(standard, &config.standard, &error));
    }
    return config;
}

/* CVBS, Y and C one after the other, from cuts of 1 to `longest_cut` words; 0 does not cut. */
static uint16_t *encode(bp_encoder_config config, stream in, uint32_t longest_cut,
                        bp_encoder_status *status)
{
    bp_encoder *encoder = NULL;
    assert_ok(bp_encoder_create(&config, &encoder, &error));
    uint16_t *out = allocate(3 * in.count, sizeof(uint16_t));
    random_source random = {longest_cut};
    for (size_t done = 0; done < in.count;) {
        const size_t cut = longest_cut ? 1 + random_below(&random, longest_cut) : in.count;
        const size_t count = min_size(cut, in.count - done);
        const bp_channels channels = {out + done, out + in.count + done, out + 2 * in.count + done};
        assert_ok(bp_encoder_run(encoder, in.words + done, count, &channels, &error));
        done += count;
    }
    if (status) {
        *status = bp_encoder_get_status(encoder);
    }
    bp_encoder_destroy(encoder);
    return out;
}

static void assert_same(const uint16_t *a, const uint16_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        require(a[i] == b[i], "sample %zu is %u, not %u", i, a[i], b[i]);
    }
}

static void cuts_change_nothing_even_in_a_damaged_stream(void **state)
{
    (void)state;
    stream in = make_stream(525, 1);
    in.count = (size_t)120 * 1716;
    random_source random = {1};
    for (int i = 0; i < 60; i++) {
        uint16_t *at = in.words + 30 * 1716 + random_below(&random, 80 * 1716);
        const uint16_t code[] = {0x3FF, 0, 0, (uint16_t)(bt656_xy(random_below(&random, 2)) << 2)};
        memcpy(at, code, sizeof code);
    }
    bp_encoder_config configs[] = {config_for("pal-m"), config_for("ntsc"), config_for("ntsc")};
    configs[1].chroma_axes = BP_AXES_IQ_NARROW;
    configs[1].luma_notch = true;
    configs[2].unblanked = true;
    configs[2].dds_mode = BP_DDS_FREE;
    for (size_t i = 0; i < COUNT_OF(configs); i++) {
        bp_encoder_status whole_status;
        uint16_t *whole = encode(configs[i], in, 0, &whole_status);
        assert_true(whole_status.raster_jumps >= 60);
        for (uint32_t longest = 1; longest < 4000; longest *= 15) {
            bp_encoder_status status;
            uint16_t *cut = encode(configs[i], in, longest, &status);
            assert_same(cut, whole, 3 * in.count);
            assert_int_equal(status.clipped_cvbs, whole_status.clipped_cvbs);
            free(cut);
        }
        free(whole);
    }
    free(in.words);
}

static void it_coasts_through_lost_and_wrong_codes(void **state)
{
    (void)state;
    stream in = make_stream(625, 1);
    uint16_t *clean = encode(config_for("pal"), in, 0, NULL);
    in.words[99 * 1728 + 3] ^= 0x100;  /* F wrong */
    in.words[100 * 1728 + 3] ^= 0x140; /* F and H wrong */
    for (size_t line = 305; line < 320; line++) {
        in.words[line * 1728] = in.words[line * 1728 + 284] = 0x200; /* across the edge of F */
    }
    const uint16_t packet[] = {0, 0x3FF, 0x3FF, 0x241, 0x205, 0x104, 0x3FF, 0, 0, 0x274, 0x123};
    memcpy(in.words + 50 * 1728 + 4, packet, sizeof packet);
    bp_encoder_status status;
    uint16_t *coasted = encode(config_for("pal"), in, 0, &status);
    assert_same(coasted, clean, 3 * in.count);
    assert_int_equal(status.corrected_codes, 1);
    assert_int_equal(status.uncorrectable_codes, 1);
    assert_int_equal(status.raster_jumps, 0);
    free(coasted);
    free(clean);
    free(in.words);
}

static void either_v_convention_gives_the_same_signal(void **state)
{
    (void)state;
    stream in = make_stream(525, 1);
    uint16_t *modern = encode(config_for("ntsc"), in, 0, NULL);
    for (size_t line = 10; line < 20; line++) {
        in.words[(line - 1) * 1716 + 3] = 0x9D << 2;
        in.words[(line - 1) * 1716 + 275] = 0x80 << 2;
        in.words[(line + 262) * 1716 + 3] = 0xDA << 2;
        in.words[(line + 262) * 1716 + 275] = 0xC7 << 2;
    }
    uint16_t *older = encode(config_for("ntsc"), in, 0, NULL);
    assert_same(older, modern, 3 * in.count);
    free(older);
    free(modern);
    free(in.words);
}

static void
after_lost_words_luma_is_back_on_the_next_line_and_colour_on_the_next_frame(void **state)
{
    (void)state;
    const size_t frame = 1080000;
    const size_t gap = 100 * 1728 + 700;
    const size_t lost = 333;
    stream in = make_stream(625, 2);
    uint16_t *clean = encode(config_for("pal"), in, 0, NULL);
    memmove(in.words + gap, in.words + gap + lost, (in.count - gap - lost) * sizeof(uint16_t));
    in.count -= lost;
    bp_encoder_status status;
    uint16_t *got = encode(config_for("pal"), in, 0, &status);
    assert_int_equal(status.raster_jumps, 1);
    const size_t next_line = 101 * 1728 + 36;
    assert_same(got + in.count + next_line - lost, clean + 2 * frame + next_line,
                2 * frame - next_line);
    assert_same(got + frame - lost, clean + frame, frame);
    free(got);
    free(clean);
    free(in.words);
}

static void the_detector_picks_ntsc_and_then_matches_a_configured_encoder(void **state)
{
    (void)state;
    const size_t frame = 900900;
    stream in = make_stream(525, 2);
    for (int mode = BP_DDS_LOCKED; mode <= BP_DDS_FREE; mode++) {
        bp_encoder_config automatic = config_for(NULL);
        bp_encoder_config configured = config_for("ntsc");
        automatic.dds_mode = configured.dds_mode = (bp_dds_mode)mode;
        bp_encoder_status status;
        uint16_t *detected = encode(automatic, in, 0, &status);
        uint16_t *told = encode(configured, (stream){in.words, frame}, 0, NULL);
        assert_int_equal(status.detected_lines, 525);
        assert_string_equal(status.standard->name, "ntsc");
        assert_same(detected + frame + 52, told + 52, frame - 52);
        free(told);
        free(detected);
    }
    free(in.words);
}

/* Lines of 625's length with 525's fields, so that the change comes within a faultless line. It is
 * at the EAV, or at the SAV when that is the first code with the new F. */
static void cuts_change_nothing_where_the_detector_changes_the_raster(void **state)
{
    (void)state;
    stream in = make_stream(625, 1);
    for (size_t at_sav = 0; at_sav < 2; at_sav++) {
        for (size_t line = 0; line < 625; line++) {
            const unsigned field = line >= 20 && line < 282 ? BT656_F : 0;
            const unsigned early = at_sav && line == 282 ? BT656_F : field;
            in.words[line * 1728 + 3] = (uint16_t)(bt656_xy(early | BT656_H) << 2);
            in.words[line * 1728 + 287] = (uint16_t)(bt656_xy(field) << 2);
        }
        bp_encoder_status status;
        uint16_t *whole = encode(config_for(NULL), in, 0, &status);
        uint16_t *cut = encode(config_for(NULL), in, 1000, NULL);
        assert_int_equal(status.detected_lines, 525);
        assert_same(cut, whole, 3 * in.count);
        free(cut);
        free(whole);
    }
    free(in.words);
}

static void a_contradiction_names_both_sides(void **state)
{
    (void)state;
    stream in = make_stream(525, 1);
    const bp_encoder_config config = config_for("pal-n");
    bp_encoder *encoder = NULL;
    assert_ok(bp_encoder_create(&config, &encoder, &error));
    assert_int_equal(bp_encoder_run(encoder, in.words, in.count, &(bp_channels){0}, &error),
                     BP_ERROR_MISMATCH);
    assert_contains(error.message, "525 lines, but standard pal-n has 625");
    bp_encoder_destroy(encoder);
    free(in.words);
}

static void a_start_at_any_frame_is_the_tail_of_a_full_run(void **state)
{
    (void)state;
    const size_t frame = 900900;
    stream in = make_stream(525, 4);
    bp_encoder_config configs[] = {config_for("pal-m"), config_for("pal-60"), config_for("ntsc")};
    configs[2].dds_mode = BP_DDS_FREE;
    configs[2].dds_reset = true;
    for (size_t i = 0; i < COUNT_OF(configs); i++) {
        uint16_t *full = encode(configs[i], in, 0, NULL);
        configs[i].start_frame = 3;
        uint16_t *tail = encode(configs[i], (stream){in.words, frame}, 0, NULL);
        assert_same(tail + 52, full + 3 * frame + 52, frame - 52);
        free(tail);
        free(full);
    }
    free(in.words);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_change_nothing_even_in_a_damaged_stream),
        cmocka_unit_test(it_coasts_through_lost_and_wrong_codes),
        cmocka_unit_test(either_v_convention_gives_the_same_signal),
        cmocka_unit_test(
            after_lost_words_luma_is_back_on_the_next_line_and_colour_on_the_next_frame),
        cmocka_unit_test(the_detector_picks_ntsc_and_then_matches_a_configured_encoder),
        cmocka_unit_test(cuts_change_nothing_where_the_detector_changes_the_raster),
        cmocka_unit_test(a_contradiction_names_both_sides),
        cmocka_unit_test(a_start_at_any_frame_is_the_tail_of_a_full_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
