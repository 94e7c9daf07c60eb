/* The line code and EDH, against their definitions taken a bit at a time. */
#include "tests/support/testing.h"

static int bit_of(const uint8_t *bytes, size_t index)
{
    return bytes[index / 8] >> index % 8 & 1;
}

static int make_stream(void **state)
{
    return enter_scratch_folder(state) ||
           run_shell("backporch stream pattern:zone-plate -n 2 --bits 10 -o a.656 && backporch sdi "
                     "encode a.656 -o a.sdi")
               ->exit_status;
}

static void the_bits_follow_smpte_259m(void **state)
{
    (void)state;
    size_t size = 0;
    uint16_t *words = read_file("a.656", NULL);
    uint8_t *line = read_file("a.sdi", &size);
    assert_int_equal(size, 2 * 1080000 * 10 / 8);
    unsigned scrambled = 0;
    int level = 0;
    for (size_t n = 0; n < 8 * size; n++) {
        scrambled =
            scrambled << 1 | ((words[n / 10] >> n % 10 ^ scrambled >> 4 ^ scrambled >> 8) & 1);
        level ^= (int)(scrambled & 1);
        require(bit_of(line, n) == level, "bit %zu", n);
    }
    free(words);
    free(line);
    expect_exit(0, "backporch sdi decode a.sdi -o b.656 && cmp a.656 b.656 && backporch sdi decode "
                   "- -o - <a.sdi | cmp - a.656");
}

static void the_check_field_has_its_runs(void **state)
{
    (void)state;
    expect_exit(
        0, "backporch stream pattern:checkfield -o c.656 && backporch sdi encode c.656 -o c.sdi");
    size_t size = 0;
    uint8_t *line = read_file("c.sdi", &size);
    size_t runs[2] = {0};
    size_t repeats[2] = {0};
    size_t longest[2] = {0};
    for (size_t n = 1; n < 8 * size; n++) {
        runs[0]++;
        if (bit_of(line, n) != bit_of(line, n - 1)) {
            const bool fits[2] = {runs[0] * runs[1] == 19, runs[0] == 20 && runs[1] == 20};
            for (size_t k = 0; k < 2; k++) {
                repeats[k] = fits[k] ? repeats[k] + 1 : 0;
                longest[k] = repeats[k] > longest[k] ? repeats[k] : longest[k];
            }
            runs[1] = runs[0];
            runs[0] = 0;
        }
    }
    free(line);
    /* Each lasts for a whole active line of 14 400 bits. */
    assert_in_range(longest[0], 1430, 1442);
    assert_in_range(longest[1], 714, 721);
}

/* Leaves out `cut` bits from bit `from`. */
static void write_changed(size_t from, size_t cut, int inverted)
{
    size_t size = 0;
    uint8_t *line = read_file("a.sdi", &size);
    uint8_t *out = allocate(size, 1);
    for (size_t n = 0; n + cut < 8 * size; n++) {
        out[n / 8] |= (uint8_t)((bit_of(line, n < from ? n : n + cut) ^ inverted) << n % 8);
    }
    write_file("b.sdi", out, (8 * size - cut + 7) / 8);
    free(line);
    free(out);
}

static void any_start_and_polarity_decode(void **state)
{
    (void)state;
    for (size_t cut = 0; cut < 60; cut += 7) {
        write_changed(0, cut, cut % 2 == 0);
        expect_exit(0, "backporch sdi decode b.sdi -o b.656 && cmp a.656 b.656 %zu 0",
                    cut ? 2 * ((cut + 19) / 10) : 0);
    }
    expect_exit(2, "head -c 300000 /dev/urandom >r.sdi; backporch sdi decode r.sdi");
    expect_exit(2, "backporch sdi decode a.656");
}

static void a_slip_spoils_only_its_line(void **state)
{
    (void)state;
    write_changed(10 * (100 * 1728 + 900), 3, 0);
    assert_contains(expect_exit(1, "backporch sdi decode b.sdi -o b.656")->out, "FAIL on slips");
    expect_exit(0, "cmp a.656 b.656 %d %d && cmp -n %d a.656 b.656", 2 * 101 * 1728, 2 * 101 * 1728,
                2 * (100 * 1728 + 900));
}

static unsigned crc_of(unsigned crc, const uint16_t *words, size_t count)
{
    for (size_t n = 0; n < 10 * count; n++) {
        const unsigned fed = (crc ^ words[n / 10] >> n % 10) & 1;
        crc = crc >> 1 ^ (fed << 15 | fed << 10 | fed << 3);
    }
    return crc;
}

static void assert_crc_words(const uint16_t *words, unsigned crc)
{
    assert_int_equal((words[0] >> 2 & 63) | (words[1] >> 2 & 63) << 6 | (words[2] >> 2 & 63) << 12,
                     crc | 1 << 17);
}

static void edh_packets_hold_the_fields_crcs(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        size_t words, active, picture[2], field[2];
    } cases[] = {{"pal", 1728, 288, {24, 310}, {8, 317}},
                 {"pal", 1728, 288, {336, 622}, {321, 629}},
                 {"ntsc", 1716, 276, {21, 262}, {12, 271}},
                 {"ntsc", 1716, 276, {284, 525}, {275, 533}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *out = expect_exit(0,
                                      "backporch sdi encode pattern:zone-plate -s %s -n 2 --edh -o "
                                      "e.sdi && backporch sdi decode e.sdi -o e.656 | tr -s ' '",
                                      cases[i].name)
                              ->out;
        assert_contains(out, "edh_packets 4\n edh_checked_fields 3\n");
        assert_contains(out, "Verdict: pass");
        uint16_t *words = read_file("e.656", NULL);
        unsigned picture = 0;
        for (size_t line = cases[i].picture[0]; line <= cases[i].picture[1]; line++) {
            picture = crc_of(picture, words + line * cases[i].words - 1440, 1440);
        }
        const uint16_t *packet =
            words + cases[i].field[1] * cases[i].words + cases[i].active - 4 - 23;
        assert_memory_equal(packet, ((uint16_t[]){0, 0x3FF, 0x3FF, 0x1F4, 0x200, 0x110}), 12);
        assert_crc_words(packet + 6, picture);
        assert_crc_words(packet + 9,
                         crc_of(0, words + (cases[i].field[0] - 1) * cases[i].words + 4,
                                (cases[i].field[1] + 1 - cases[i].field[0]) * cases[i].words - 4));
        free(words);
    }
    expect_exit(0, "backporch inspect e.sdi | grep -E 'ancillary_packets +4'");
    assert_contains(expect_exit(1, "printf U | dd of=e.sdi bs=1 seek=215600 conv=notrunc 2>log; "
                                   "backporch sdi decode e.sdi")
                        ->out,
                    "FAIL on active_picture_errors, full_field_errors");
}

static void encode_takes_line_bits(void **state)
{
    (void)state;
    expect_exit(0, "backporch encode a.656 -o a.u16 && backporch encode a.sdi -o b.u16 && "
                   "backporch encode - <a.sdi | cmp - a.u16 && cmp a.u16 b.u16");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bits_follow_smpte_259m),
        cmocka_unit_test(the_check_field_has_its_runs),
        cmocka_unit_test(any_start_and_polarity_decode),
        cmocka_unit_test(a_slip_spoils_only_its_line),
        cmocka_unit_test(edh_packets_hold_the_fields_crcs),
        cmocka_unit_test(encode_takes_line_bits),
    };
    return cmocka_run_group_tests(tests, make_stream, leave_scratch_folder);
}
