#include "formats/samples/sample_format.h"
#include "tests/support/testing.h"

enum {
    MOST_CODES = 4096
};

static float buffer[MOST_CODES];

static sample_layout layout_of(bp_sample_format format, int lines, bp_channel channel, int bits)
{
    return (sample_layout){format, channel, bp_standard_for_lines(lines), bits, BP_CLOCK_HZ};
}

/* Reads from the bytes, so that their order is tested too. */
static double stored_at(bp_sample_format format, sample_block block, size_t index)
{
    const size_t width = sample_format_bytes(format);
    uint32_t raw = 0;
    for (size_t i = 0; i < width; i++) {
        raw |= (uint32_t)((const uint8_t *)block.bytes)[index * width + i] << (8 * i);
    }
    float real = 0;
    memcpy(&real, &raw, sizeof real);
    return format == BP_FORMAT_F32   ? (double)real
           : format == BP_FORMAT_S16 ? (double)(int16_t)raw
           : format == BP_FORMAT_S8  ? (double)(int8_t)raw
                                     : (double)raw;
}

static void check_every_code(sample_layout layout, int zero_code)
{
    static const double highest[] = {0, 4095, 255, 32767, 127, INFINITY};
    uint16_t codes[MOST_CODES];
    const size_t count = (size_t)1 << layout.code_bits;
    for (size_t i = 0; i < count; i++) {
        codes[i] = (uint16_t)i;
    }
    const sample_block block = samples_from_codes(&layout, codes, count, buffer);
    assert_int_equal(block.size, count * sample_format_bytes(layout.format));
    size_t saturated = 0;
    for (size_t i = 0; i < count; i++) {
        const double ten_bit_code = ldexp(codes[i], 10 - layout.code_bits);
        const double volts = (ten_bit_code - zero_code) / 784;
        const double exact[] = {[BP_FORMAT_U16] = codes[i],
                                [BP_FORMAT_U8] = floor(ten_bit_code / 4 + 0.5),
                                [BP_FORMAT_S16] = floor(volts * 32768 + 0.5),
                                [BP_FORMAT_S8] = floor(volts * 128 + 0.5),
                                [BP_FORMAT_F32] = (float)volts};
        saturated += exact[layout.format] > highest[layout.format];
        assert_near(stored_at(layout.format, block, i),
                    fmin(exact[layout.format], highest[layout.format]), 0);
    }
    assert_int_equal(block.saturated, saturated);
}

static void every_code_of_every_width_matches_the_formula(void **state)
{
    (void)state;
    for (bp_sample_format format = BP_FORMAT_U16; format <= BP_FORMAT_F32; format++) {
        for (int bits = 6; bits <= 12; bits++) {
            check_every_code(layout_of(format, 625, BP_CHANNEL_CVBS, bits), 251);
            check_every_code(layout_of(format, 525, BP_CHANNEL_LUMA, bits), 240);
            check_every_code(layout_of(format, 525, BP_CHANNEL_CHROMA, bits), 512);
        }
    }
}

static void volts_round_and_saturate(void **state)
{
    (void)state;
    const float volts[] = {0, -0.3F, 0.7F, -1, 1, -1e30F, INFINITY, NAN};
    static const struct {
        bp_sample_format format;
        double stored[8];
        size_t saturated;
    } cases[] = {
        {BP_FORMAT_U16, {251, 16, 800, 0, 1023, 0, 1023, 0}, 5},
        {BP_FORMAT_U8, {63, 4, 200, 0, 255, 0, 255, 0}, 5},
        {BP_FORMAT_S16, {0, -9830, 22938, -32768, 32767, -32768, 32767, -32768}, 4},
        {BP_FORMAT_S8, {0, -38, 90, -128, 127, -128, 127, -128}, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const sample_layout layout = layout_of(cases[i].format, 625, BP_CHANNEL_CVBS, 10);
        const sample_block block = samples_from_volts(&layout, volts, COUNT_OF(volts), buffer);
        for (size_t k = 0; k < COUNT_OF(volts); k++) {
            assert_near(stored_at(layout.format, block, k), cases[i].stored[k], 0);
        }
        assert_int_equal(block.saturated, cases[i].saturated);
    }
    const sample_layout real = layout_of(BP_FORMAT_F32, 625, BP_CHANNEL_CVBS, 10);
    assert_near(stored_at(BP_FORMAT_F32, samples_from_volts(&real, volts, 8, buffer), 5), -1e30F,
                0);
}

static void u16_needs_no_copy_on_a_little_endian_cpu(void **state)
{
    (void)state;
    const uint16_t codes[] = {0x0123};
    const sample_layout layout = layout_of(BP_FORMAT_U16, 625, BP_CHANNEL_CVBS, 10);
    const sample_block block = samples_from_codes(&layout, codes, 1, buffer);
    assert_memory_equal(block.bytes, "\x23\x01", 2);
    assert_int_equal(block.bytes == codes, __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
}

static void the_extension_names_the_format(void **state)
{
    (void)state;
    assert_int_equal(sample_format_of_path("a.b.S16"), BP_FORMAT_S16);
    assert_int_equal(sample_format_of_path("a.f32"), BP_FORMAT_F32);
    assert_int_equal(sample_format_of_path("a.u8/out"), BP_FORMAT_AUTO);
    assert_int_equal(sample_format_of_path("s8"), BP_FORMAT_AUTO);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_code_of_every_width_matches_the_formula),
        cmocka_unit_test(volts_round_and_saturate),
        cmocka_unit_test(u16_needs_no_copy_on_a_little_endian_cpu),
        cmocka_unit_test(the_extension_names_the_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
