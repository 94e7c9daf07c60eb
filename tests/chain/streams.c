/* The re-timer and inspect, on streams that are built here from BT.656's tables and then damaged.
 */
#include <backporch/encode.h>
#include <backporch/inspect.h>

#include "chain/bt656/clean_frames.h"
#include "core/random.h"
#include "tests/support/testing.h"

enum {
    FRAMES = 3,
    ROOM_WORDS = (FRAMES + 2) * 1080000,
};

typedef struct {
    size_t lines;
    size_t line_words;
    size_t count;
    uint16_t *words;
} stream;

static char warnings[4096];
static int warning_count;

static void keep_warning(void *context, bp_severity severity, const char *text)
{
    (void)context;
    if (severity == BP_WARNING) {
        warning_count++;
        (void)snprintf(warnings, sizeof warnings, "%s", text);
    }
}

/* `v_fall` is the first 525-line line with V = 0: 20, or from 10 for older sources. */
static unsigned flags_of(size_t lines, size_t line, size_t v_fall)
{
    const bool f = lines == 625 ? line >= 313 : line < 4 || line >= 266;
    const bool v = lines == 625 ? line < 23 || (line > 310 && line < 336) || line > 623
                                : line < v_fall || (line > 263 && line < v_fall + 263);
    return (f ? 4U : 0) | (v ? 2U : 0);
}

static void put_code(uint16_t *words, unsigned flags)
{
    static const uint16_t xy[] = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};
    memcpy(words, (uint16_t[]){0x3FF, 0, 0, (uint16_t)(xy[flags] << 2)}, 8);
}

/* Every line has its own picture. */
static stream build(size_t lines, size_t v_fall)
{
    stream made = {lines, lines == 625 ? 1728 : 1716, 0, allocate(ROOM_WORDS, 2)};
    random_source random = {lines};
    const size_t sav = made.line_words - 1444;
    for (size_t i = 0; i < FRAMES * lines; i++, made.count += made.line_words) {
        uint16_t *words = made.words + made.count;
        for (size_t k = 0; k < made.line_words; k++) {
            const unsigned level = k % 2 ? 64 : 512;
            words[k] = (uint16_t)(k < sav ? level : level + 4 * random_below(&random, 4));
        }
        put_code(words, flags_of(lines, i % lines + 1, v_fall) | 1);
        put_code(words + sav, flags_of(lines, i % lines + 1, v_fall));
    }
    return made;
}

static size_t place_of(const stream *of, size_t frame, size_t line, size_t word)
{
    return (frame * of->lines + line - 1) * of->line_words + word;
}

static void splice(stream *in, size_t place, size_t removed, size_t added)
{
    memmove(in->words + place + added, in->words + place + removed,
            2 * (in->count - place - removed));
    for (size_t i = 0; i < added; i++) {
        in->words[place + i] = 0x155;
    }
    in->count += added - removed;
}

static bp_status retime(const stream *in, bp_input_summary *summary, bp_error *error)
{
    write_file("in.656", in->words, 2 * in->count);
    const bp_stream_options options = {
        .input = {.path = "in.656"}, .output_path = "out.656", .word_size = BP_WORDS_10_BIT};
    warning_count = 0;
    return bp_stream(&options, &(bp_observer){.message = keep_warning}, summary, error);
}

/* Lines from place `first` to place `last` may differ from the clean stream's; no others. */
static void expect_clean_outside(const stream *in, const stream *clean, size_t first, size_t last,
                                 int expected_warnings)
{
    bp_error error;
    bp_input_summary summary;
    assert_ok(retime(in, &summary, &error));
    require(summary.frames == FRAMES, "%d frames after damage at %zu to %zu", (int)summary.frames,
            first, last);
    assert_int_equal(warning_count, expected_warnings);
    assert_int_equal(summary.repaired, expected_warnings);
    uint16_t *out = read_file("out.656", NULL);
    const size_t length = clean->line_words;
    for (size_t at = 0; at < clean->count; at += length) {
        const bool excused = at + length > first && at <= last && first < last;
        require(excused || memcmp(out + at, clean->words + at, 2 * length) == 0,
                "line index %zu differs after damage at %zu to %zu", at / length, first, last);
    }
    free(out);
}

static bp_report *inspect(const stream *in)
{
    bp_error error;
    bp_report *report = NULL;
    write_file("in.656", in->words, 2 * in->count);
    assert_ok(bp_inspect("in.656", NULL, &report, &error));
    return report;
}

static void expect_finding(const bp_report *report, const char *kind, double count, size_t place,
                           int line)
{
    assert_near(bp_report_find(report, kind)->value, count, 0);
    const bp_finding *finding = NULL;
    for (size_t i = 0; (finding = bp_report_finding_at(report, i)); i++) {
        if (strcmp(finding->kind, kind) == 0) {
            break;
        }
    }
    require(finding, "no finding of %s", kind);
    assert_int_equal(finding->offset, 2 * place);
    assert_int_equal(finding->line, line);
}

static void both_v_conventions_give_the_same_frames(void **state)
{
    (void)state;
    stream clean = build(525, 20);
    for (size_t v_fall = 10; v_fall <= 20; v_fall += 5) {
        stream in = build(525, v_fall);
        expect_clean_outside(&in, &clean, 0, 0, 0);
        bp_report *report = inspect(&in);
        assert_true(bp_report_passed(report));
        assert_near(bp_report_find(report, "whole_frames")->value, FRAMES, 0);
        assert_near(bp_report_find(report, "frame_lines")->value, 525, 0);
        bp_report_destroy(report);
        free(in.words);
    }
    free(clean.words);
}

static void only_the_damaged_lines_differ(void **state)
{
    (void)state;
    random_source random = {7};
    for (size_t lines = 525; lines <= 625; lines += 100) {
        stream clean = build(lines, 20);
        stream in = build(lines, 20);
        for (size_t trial = 0; trial < 48; trial++) {
            static const uint32_t longest[] = {3, 300, 1700, 40000};
            const size_t size = 1 + random_below(&random, longest[trial % 4]);
            const size_t place = 60000 + random_below(&random, (uint32_t)clean.count - 700000);
            const size_t removed = trial / 4 % 3 == 0 ? 0 : size;
            const size_t added = trial / 4 % 3 == 1 ? 0 : size;
            memcpy(in.words, clean.words, 2 * clean.count);
            in.count = clean.count;
            splice(&in, place, removed, added);
            /* Words overwritten between two codes are as good as any others. */
            if (removed != added || size > 1728) {
                expect_clean_outside(&in, &clean, place, place + removed + 1, 1);
            }
        }
        free(in.words);
        free(clean.words);
    }
}

static void damaged_codes_cost_no_picture_and_are_listed(void **state)
{
    (void)state;
    stream clean = build(625, 0);
    stream in = build(625, 0);
    in.words[place_of(&in, 0, 40, 3)] ^= 0x40;
    in.words[place_of(&in, 0, 313, 3)] ^= 0x30;
    in.words[place_of(&in, 1, 1, 0)] = 0x200;
    in.words[place_of(&in, 1, 1, 284)] = 0x200;
    splice(&in, place_of(&in, 2, 100, 50), 6, 0);
    expect_clean_outside(&in, &clean, 0, 0, 1);
    assert_contains(warnings, "in line 40");
    bp_report *report = inspect(&in);
    assert_false(bp_report_passed(report));
    expect_finding(report, "corrected_codes", 1, place_of(&in, 0, 40, 0), 40);
    expect_finding(report, "uncorrectable_codes", 1, place_of(&in, 0, 313, 0), 313);
    expect_finding(report, "missing_codes", 2, place_of(&in, 1, 1, 0), 1);
    expect_finding(report, "short_lines", 1, place_of(&in, 2, 100, 0), 100);
    bp_report_destroy(report);
    free(in.words);
    free(clean.words);
}

static void a_whole_lost_line_is_made_up_by_the_end_of_its_field(void **state)
{
    (void)state;
    stream clean = build(625, 0);
    stream in = build(625, 0);
    splice(&in, place_of(&in, 0, 100, 0), 1728, 0);
    expect_clean_outside(&in, &clean, place_of(&in, 0, 100, 0), place_of(&in, 0, 310, 0), 1);
    assert_contains(warnings, "lost_lines 1");
    free(in.words);
    free(clean.words);
}

static void a_dropout_that_keeps_time_keeps_the_frame_count(void **state)
{
    (void)state;
    stream clean = build(525, 20);
    stream in = build(525, 20);
    splice(&in, 400000, 1300000, 1300000);
    expect_clean_outside(&in, &clean, 400000, 1700000, 1);
    free(in.words);
    free(clean.words);
}

/* The frame before is whole once the next one's EAV has come in its place. */
static void a_loss_just_after_a_clean_frame_is_no_part_of_it(void **state)
{
    (void)state;
    stream in = build(525, 20);
    write_file("first.656", in.words, (size_t)2 * 900900);
    splice(&in, place_of(&in, 1, 1, 268), 865943, 0);
    write_file("in.656", in.words, 2 * in.count);
    expect_exit(0, "backporch stream in.656 -n 1 --strict --bits 10 | cmp - first.656");
    assert_contains(expect_exit(1, "backporch stream in.656 --strict --bits 10 -o out.656")->err,
                    "needed repair");
    expect_exit(0, "cmp -n 1801800 out.656 first.656");
    free(in.words);
}

static void packets_are_passed_over_and_values_are_checked(void **state)
{
    (void)state;
    stream clean = build(625, 0);
    stream in = build(625, 0);
    /* Its data looks like an SAV. */
    const uint16_t packet[] = {0, 0x3FF, 0x3FF, 0x241, 0x101, 0x104, 0x3FF, 0, 0, 0x200, 0x245};
    memcpy(in.words + place_of(&in, 0, 50, 4), packet, sizeof packet);
    expect_clean_outside(&in, &clean, 0, 0, 0);
    memcpy(in.words + place_of(&in, 0, 60, 4), packet, sizeof packet - 2);
    in.words[place_of(&in, 0, 70, 500)] = 0;
    in.words[place_of(&in, 0, 80, 501)] = 1000;
    bp_report *report = inspect(&in);
    expect_finding(report, "ancillary_packets", 2, place_of(&in, 0, 50, 4), 50);
    expect_finding(report, "packet_checksum_errors", 1, place_of(&in, 0, 60, 4), 60);
    expect_finding(report, "reserved_words", 1, place_of(&in, 0, 70, 500), 70);
    expect_finding(report, "above_white_pixels", 1, place_of(&in, 0, 80, 501), 80);
    expect_finding(report, "illegal_colour_pixels", 3, place_of(&in, 0, 70, 501), 70);
    bp_report_destroy(report);
    free(in.words);
    free(clean.words);
}

static void a_source_without_protection_bits_is_trusted(void **state)
{
    (void)state;
    stream clean = build(625, 0);
    stream in = build(625, 0);
    for (size_t at = 0; at < in.count; at += 1728) {
        const unsigned late_f = at % 1080000 == 0 ? 0x100 : 0;
        in.words[at + 3] = (uint16_t)((in.words[at + 3] & 0x3C0) | late_f);
        in.words[at + 287] = (uint16_t)((in.words[at + 287] & 0x3C0) | late_f);
    }
    expect_clean_outside(&in, &clean, 0, 0, 1);
    assert_contains(warnings, "no protection bits");
    assert_contains(warnings, "wrong_f_lines 3");
    free(in.words);
    free(clean.words);
}

static void part_frames_are_dropped_in_every_packing(void **state)
{
    (void)state;
    stream clean = build(525, 20);
    write_file("middle.656", clean.words + 900900, (size_t)2 * 900900);
    uint8_t *bytes = allocate(clean.count, 2);
    for (unsigned packing = 0; packing < 4; packing++) {
        for (size_t i = 0; i < clean.count; i++) {
            const unsigned word = (unsigned)clean.words[i] << (packing & 2 ? 6 : 0);
            bytes[2 * i + (packing & 1)] = (uint8_t)word;
            bytes[2 * i + !(packing & 1)] = (uint8_t)(word >> 8);
        }
        const size_t cut = (size_t[]){1, 201, 20000, 1200001}[packing];
        write_file("in.656", bytes + cut, 2 * clean.count - cut - 2);
        const char *said =
            expect_exit(0, "backporch stream in.656 --strict --bits 10 -o out.656")->err;
        assert_contains(said, "part frames were dropped");
        assert_true(files_equal("out.656", "middle.656"));
    }
    free(bytes);
    free(clean.words);
}

static void a_stream_of_two_systems_is_refused(void **state)
{
    (void)state;
    stream pal = build(625, 0);
    stream ntsc = build(525, 20);
    bp_error error;
    memcpy(pal.words + 1080000, ntsc.words, (size_t)2 * 900900);
    assert_int_equal(retime(&pal, NULL, &error), BP_ERROR_MISMATCH);
    assert_contains(error.message, "changes from 625 to 525 lines");
    pal.count = (size_t)FRAMES * 525 * 1728;
    for (size_t i = 0; i < pal.count; i++) {
        pal.words[i] = 0x200;
    }
    for (size_t i = 0; i < (size_t)FRAMES * 525; i++) {
        put_code(pal.words + i * 1728, flags_of(525, i % 525 + 1, 20) | 1);
        put_code(pal.words + i * 1728 + 284, flags_of(525, i % 525 + 1, 20));
    }
    assert_int_equal(retime(&pal, NULL, &error), BP_ERROR_MISMATCH);
    assert_contains(error.message, "has 525 lines a frame");
    free(ntsc.words);
    free(pal.words);
}

static bool takes_the_quick_way(const bp_raster *raster, const uint8_t *frame, size_t size)
{
    write_file("frame.656", frame, size);
    uint8_t *read = malloc(size);
    require(read, "no memory");
    byte_source *source = NULL;
    bp_error error;
    bool got = false;
    assert_ok(byte_source_open("frame.656", &source, &error));
    word_reader reader = {.source = source};
    assert_ok(word_layout_find(source, &reader.layout, &error));
    assert_ok(clean_frame_read(&reader, raster, read, &got, &error));
    assert_int_equal(byte_source_offset(source), got ? size : 0);
    size_t left = 0;
    assert_ok(byte_source_read(source, read, size, &left, &error));
    assert_int_equal(left, got ? 0 : size);
    assert_memory_equal(read, frame, size);
    byte_source_close(source);
    free(read);
    return got;
}

static void a_reserved_word_anywhere_leaves_the_frame_to_the_retimer(void **state)
{
    (void)state;
    for (int kind = 0; kind < 4; kind++) {
        const bp_standard *standard = bp_standard_for_lines(kind % 2 ? 525 : 625);
        const bp_raster *raster = standard->raster;
        const size_t word_bytes = kind < 2 ? 1 : 2;
        expect_exit(0, "backporch stream pattern:bars75 -s %s -n 1 --bits %d -o frame.656",
                    standard->name, kind < 2 ? 8 : 10);
        size_t size = 0;
        uint8_t *frame = read_file("frame.656", &size);
        assert_true(takes_the_quick_way(raster, frame, size));
        const int active = raster->active_word;
        const int places[] = {4, 259, 260, active - 5, active, raster->line_clocks - 1};
        for (size_t i = 0; i < 2 * COUNT_OF(places); i++) {
            uint8_t *word =
                frame + (size_t)(200 * raster->line_clocks + places[i / 2]) * word_bytes;
            const uint8_t sound[] = {word[0], word[1]};
            memset(word, i % 2 ? 0xFF : 0, word_bytes);
            assert_false(takes_the_quick_way(raster, frame, size));
            memcpy(word, sound, word_bytes);
        }
        free(frame);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_v_conventions_give_the_same_frames),
        cmocka_unit_test(only_the_damaged_lines_differ),
        cmocka_unit_test(damaged_codes_cost_no_picture_and_are_listed),
        cmocka_unit_test(a_whole_lost_line_is_made_up_by_the_end_of_its_field),
        cmocka_unit_test(a_dropout_that_keeps_time_keeps_the_frame_count),
        cmocka_unit_test(a_loss_just_after_a_clean_frame_is_no_part_of_it),
        cmocka_unit_test(packets_are_passed_over_and_values_are_checked),
        cmocka_unit_test(a_source_without_protection_bits_is_trusted),
        cmocka_unit_test(part_frames_are_dropped_in_every_packing),
        cmocka_unit_test(a_stream_of_two_systems_is_refused),
        cmocka_unit_test(a_reserved_word_anywhere_leaves_the_frame_to_the_retimer),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
