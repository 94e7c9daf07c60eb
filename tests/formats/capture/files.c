/* Captures as instruments and simulators save them. */
#include "formats/capture/capture_reader.h"
#include "tests/support/testing.h"

typedef struct {
    const char *text;
    const char *column;
    double rate_hz;
    double second_sample;
} export_case;

static const export_case exports[] = {
    {"X,CH1,Start,Increment,\nSequence,Volt,-3e-7,5e-10\n0,0.1,\n1,0.25,\n2,0.3,\n", NULL, 2e9,
     0.25},
    {"x-axis,1,2\nsecond,Volt,Volt\n-1E-9,+1E-1,5\n0,+2E-1,6\n1E-9,+3E-1,7\n", "2", 1e9, 6},
    {"\xEF\xBB\xBFZeit;Kanal A\r\n(us);(mV)\r\n\r\n0,00;1,5\r\n0,05;250,5\r\n0,10;3,5\r\n", NULL,
     2e7, 0.2505},
    {"LECROYWR,1,Waveform\nSegments,1,SegmentSize,3\nSegment,TrigTime,TimeSinceSegment1\n"
     "#1,01-Jan-2020 10:00:00,0\nTime,Ampl\n0,0.5\n4e-8,0.75\n8e-8,1\n",
     NULL, 25e6, 0.75},
    {"Time (s)\tCH1 (V)\tCH2 (mV)\r0\t1\t2\r1e-8\t3\t4\r2e-8\t5\t6\r", "ch2", 1e8, 0.004},
    {"\"Time\",\"Video, left\"\n\"0\",\"0,5\"\n\"2e-8\",\"0,25\"\n\"4e-8\",\"1,0\"\n", NULL, 5e7,
     0.25},
    {"; Samplerate: 24 MHz\nD0,D1,D2,D3\n0,0,0,0\n1,0,1,1\n1,1,1,1\n", NULL, 24e6, 13},
    {"CH1 (V),Time (us)\n1,0\n0.5,0.05\n2,0.1\n", NULL, 2e7, 0.5},
};

static void expect_samples(bp_capture capture, double rate_hz, double second_sample)
{
    capture_reader *reader = NULL;
    bp_error error;
    float samples[8];
    size_t got = 0;
    assert_ok(capture_open(&capture, NULL, NULL, &reader, &error));
    assert_ok(capture_read(reader, samples, COUNT_OF(samples), &got, &error));
    assert_int_equal(got, 3);
    assert_near(capture_facts_of(reader)->rate_hz / rate_hz, 1, 1e-9);
    assert_near(samples[1], second_sample, 1e-6);
    capture_close(reader);
}

static void exports_give_their_rate_and_unit(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(exports); i++) {
        const export_case *each = &exports[i];
        write_text("a.csv", each->text);
        expect_exit(0, "iconv -f UTF-8 -t UTF-16 a.csv > wide.txt");
        expect_samples((bp_capture){.path = "a.csv", .column = each->column}, each->rate_hz,
                       each->second_sample);
        expect_samples((bp_capture){.path = "wide.txt", .column = each->column}, each->rate_hz,
                       each->second_sample);
    }
}

static void hex_raw_and_wav_are_read(void **state)
{
    (void)state;
    write_text("a.hex", "// a dump\n@0 xxx\n0_10 /* two\nlines */ 1FB\r\n3ff");
    expect_samples((bp_capture){.path = "a.hex", .rate_hz = 27e6}, 27e6, 0x1FB);
    write_file("a.s16", "\0\0\0\xC0\0\0", 6);
    expect_samples((bp_capture){.path = "a.s16", .rate_hz = 2e7}, 2e7, -0.5);
    expect_exit(0, "ffmpeg -v error -f s16le -ar 40000000 -i a.s16 a.wav");
    expect_samples((bp_capture){.path = "a.wav"}, 4e7, -0.5);
}

static void a_bad_capture_is_refused_with_place_and_cause(void **state)
{
    (void)state;
    const char *const cases[][3] = {
        {"a.csv", "Time,V\n0,1\n1e-8,1\n2e-8,oops\n3e-8,1\n4e-8,1\n", "line 4"},
        {"a.csv", "Time,V\n0e-8,1\n1.00e-8,1\n2.00e-8,1\n3.00e-8,1\n9.00e-8,1\n", "time jumps"},
        {"a.csv", "1\n2\n3\n", "--rate"},
        {"a.csv", "Time,V\nn/a,1\n1e-8,1\n2e-8,1\n3e-8,1\n4e-8,1\n", "line 2"},
        {"a.csv", "Time,V\n0,oops\n1e-8,1\n2e-8,1\n3e-8,1\n4e-8,1\n", "line 2"},
        {"a.csv", "Time,CH1\n0.0,1 V\n1.0e-8,2 V\n2.0e-8,1 V\n", "'1 V'"},
        {"a.csv", "Time (s)\n0\n1e-8\n2e-8\n", "none of values"},
        {"a.u8", "", "is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text(cases[i][0], cases[i][1]);
        assert_contains(expect_exit(2, "backporch measure %s", cases[i][0])->err, cases[i][2]);
    }
    write_text("a.hex", "010\n011\nxxx\n");
    assert_contains(expect_exit(2, "backporch measure a.hex --rate 27M")->err, "line 3");
    write_text("a.csv", exports[0].text);
    assert_contains(expect_exit(2, "backporch measure a.csv")->err, "no sync");
    assert_contains(expect_exit(2, "backporch measure a.csv --column CH9")->err, "CH1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exports_give_their_rate_and_unit),
        cmocka_unit_test(hex_raw_and_wav_are_read),
        cmocka_unit_test(a_bad_capture_is_refused_with_place_and_cause),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
