/* What a frame means, in words. */
#include <stdlib.h>
#include <string.h>

#include "expect.h"

/* The host's bytes, and after a slash the chip's: "42 / 00 02". */
static segsim_frame frame_of(const char *bytes)
{
    segsim_frame frame = {0};
    bool reply = false;
    for (char *end; *bytes; bytes = end + strspn(end, " /")) {
        frame.bytes[frame.count++] = (uint8_t)strtoul(bytes, &end, 16);
        frame.sent += !reply;
        reply |= strncmp(end, " /", 2) == 0;
    }
    return frame;
}

static const char *describe(segsim_part part, segsim_frame frame)
{
    return segsim_describe(part, &frame, new_text(), 300);
}

TEST(each_command_is_put_in_words)
{
    static const struct {
        segsim_part part;
        const char *bytes, *words;
    } cases[] = {
        {SEGSIM_ET6202, "", "no whole byte"},
        {SEGSIM_ET6202, "02", "mode: 6 grids"},
        {SEGSIM_ET6202, "40", "write, auto-increment"},
        {SEGSIM_ET6202, "44 06", "write, fixed address, 1 data byte"},
        {SEGSIM_ET6202, "48", "write, auto-increment, test mode"},
        {SEGSIM_ET6202, "43", "invalid data command"},
        {SEGSIM_ET6202, "8B", "display on, 10/16"},
        {SEGSIM_ET6202, "80", "display off, 1/16"},
        {SEGSIM_ET6202, "FA 06 5B", "address 0A, 2 data bytes"},
        {SEGSIM_ET6202, "42", "read keys"},
        {SEGSIM_ET6202, "42 / 00 E4", "read keys: none"},
        {SEGSIM_ET6202, "42 / 01 0A 00 00 10 FF", "read keys: KS1/K1 KS3/K2 KS4/K1 KS10/K2"},
        {SEGSIM_ETK6207, "42 / 1B", "read keys: KS1/K2 KS2/K2"},
        {SEGSIM_ET1651, "01", "no such command"},
        {SEGSIM_ET1651, "42 / F7", "read keys: KS1/K1"},
        {SEGSIM_ET1651, "42 / F1", "read keys: KS7/K1"},
        {SEGSIM_ET1651, "42 / FF", "read keys: none"},
        {SEGSIM_ET1651, "42 / E7", "read keys: none"},
        {SEGSIM_ET6226, "4E 00", "no such command"},
        {SEGSIM_ET6226, "48", "probe, with no data"},
        {SEGSIM_ET6226, "6C 06", "digit 3"},
        {SEGSIM_ET6226, "48 01", "display on, 16/16, 8 segments"},
        {SEGSIM_ET6226, "48 3C", "display off, 6/16, 7 segments, sleep"},
        {SEGSIM_ET6226, "4F / 77", "read keys: KS7/GR4"},
        {SEGSIM_ET6226, "4F / 7D", "read keys: KS1/GR2 KS2/GR2"},
        {SEGSIM_ET6226, "4F / 2E", "read keys: none"},
        {SEGSIM_ET6226, "4F / 40", "read keys: none"},
        {SEGSIM_ET6226, "4F / FF", "read keys: none"},
    };
    for (size_t n = 0; n < COUNT(cases); n++)
        assert_string_equal(describe(cases[n].part, frame_of(cases[n].bytes)), cases[n].words);
}

TEST(only_the_key_bytes_that_were_read_and_kept_are_described)
{
    segsim_frame frame = frame_of("42 / 01 01");
    frame.count = 2;
    assert_string_equal(describe(SEGSIM_ET6202, frame), "read keys: KS1/K1");

    frame = (segsim_frame){.sent = 31, .count = 40, .bytes = {0x42, [31] = 0x02}, .stray_bits = 1};
    assert_string_equal(describe(SEGSIM_ET6202, frame),
                        "read keys: KS1/K2, 30 data bytes, then 1 stray bit");
    frame.sent = 32;
    frame.stray_bits = 0;
    assert_string_equal(describe(SEGSIM_ET6202, frame), "read keys, 31 data bytes");
}

TEST(stray_bits_and_a_deaf_chip_are_mentioned)
{
    segsim_frame frame = frame_of("C0");
    frame.stray_bits = 1;
    assert_string_equal(describe(SEGSIM_ET1651, frame), "address 00");
    frame.stray_bits = 2;
    frame.ignored = true;
    assert_string_equal(describe(SEGSIM_ET1651, frame),
                        "address 00, then 2 stray bits (ignored: the chip was off or in reset)");
}

TEST(a_description_is_cut_to_fit)
{
    segsim_frame frame = frame_of("C0 06 5B");
    char words[] = "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx";
    segsim_describe(SEGSIM_ET6202, &frame, words, 0);
    assert_int_equal(words[0], 'x');
    assert_string_equal(segsim_describe(SEGSIM_ET6202, &frame, words, 14), "address 00, 2");
    assert_int_equal(words[14], 'x');
    assert_string_equal(segsim_describe(SEGSIM_ET6202, &frame, words, 1), "");
    words[0] = 'x';
    assert_string_equal(segsim_describe(SEGSIM_NO_PART, &frame, words, sizeof words), "");
}
