#include "encoder/decoder.h"
#include "tests/support/testing.h"

/* ITU-R BT.656: XY for F V H = 000 to 111. */
static const unsigned codes[8] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};

static void one_wrong_bit_is_corrected_and_two_are_detected(void **state)
{
    (void)state;
    for (unsigned sent = 0; sent < 8; sent++) {
        unsigned flags = 99;
        assert_int_equal(decoder_read_xy(codes[sent], &flags), DECODER_CODE);
        assert_int_equal(flags, sent);
        for (unsigned a = 0; a < 8; a++) {
            flags = 99;
            assert_int_equal(decoder_read_xy(codes[sent] ^ 1U << a, &flags), DECODER_CORRECTED);
            assert_int_equal(flags, sent);
            for (unsigned b = 0; b < a; b++) {
                assert_int_equal(decoder_read_xy(codes[sent] ^ 1U << a ^ 1U << b, &flags),
                                 DECODER_UNCORRECTABLE);
                assert_int_equal(flags, sent);
            }
        }
    }
}

/* The words up to and including the first code; 0 for none. */
static size_t first_code(const uint16_t *words, size_t count)
{
    decoder machine;
    decoder_event event = DECODER_NOTHING;
    decoder_reset(&machine);
    const size_t taken = decoder_run(&machine, bt656_find_reserved, words, count, &event);
    return event == DECODER_CODE ? taken : 0;
}

static void codes_are_found_whatever_stands_before(void **state)
{
    (void)state;
    const uint16_t low_bits[] = {0x200, 0x3FC, 0x003, 0x001, 0x276};
    const uint16_t doubled[] = {0x3FF, 0x3FF, 0, 0, 0x274};
    const uint16_t after_zero[] = {0, 0x3FF, 0, 0, 0x274};
    const uint16_t after_packet_flag[] = {0, 0x3FF, 0x3FF, 0, 0, 0x274};
    const uint16_t broken[] = {0x3FF, 0, 0x200, 0, 0x274};
    assert_int_equal(first_code(low_bits, 5), 5);
    assert_int_equal(first_code(doubled, 5), 5);
    assert_int_equal(first_code(after_zero, 5), 5);
    assert_int_equal(first_code(after_packet_flag, 6), 6);
    assert_int_equal(first_code(broken, 5), 0);
}

static void a_code_inside_an_ancillary_packet_is_data(void **state)
{
    (void)state;
    const uint16_t words[] = {0, 0x3FF, 0x3FF, 0x241, 0x205, 0x104, 0x3FF, 0,
                              0, 0x274, 0x123, 0x3FF, 0,     0,     0x200};
    assert_int_equal(first_code(words, COUNT_OF(words)), COUNT_OF(words));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_wrong_bit_is_corrected_and_two_are_detected),
        cmocka_unit_test(codes_are_found_whatever_stands_before),
        cmocka_unit_test(a_code_inside_an_ancillary_packet_is_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
