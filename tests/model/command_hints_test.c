/* What a host most likely meant by a command that the chip does not have. */
#include <string.h>

#include "expect.h"

TEST(undocumented_command_knows_an_i2c_address)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("4E 0C, 48");
    assert_finding(SEGSIM_UNDOCUMENTED_COMMAND, .count = 1, .first_ps = AT(80),
                   .where = "at command 4E", .message = "command 4E is not in the ET6226 datasheet",
                   .hint = "this is I2C address 27, perhaps an LCD backpack or port expander; the "
                           "chip answers every address, so give it a bus of its own. Or it is a "
                           "TM1650 driver's parameter for digit 4, where 48 serves for all");
    assert_findings("undocumented-command");
}

static const char *hint_for(segsim_part part, const char *frames, segsim_rule rule)
{
    READY(BOARD, part);
    send_frames(frames);
    return found(rule)->hint;
}

TEST(the_likely_device_is_named_for_each_range_of_addresses)
{
    static const struct {
        int address;
        const char *device;
    } cases[] = {
        {0x07, NULL},        {0x08, "another"}, {0x1F, "another"},     {0x20, "an LCD"},
        {0x28, "another"},   {0x38, "an LCD"},  {0x3C, "an OLED"},     {0x3D, "an OLED"},
        {0x3E, "an LCD"},    {0x3F, "an LCD"},  {0x40, "another"},     {0x50, "an EEPROM"},
        {0x57, "an EEPROM"}, {0x58, "another"}, {0x68, "a real-time"}, {0x69, "another"},
        {0x77, "another"},   {0x78, NULL},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        const char *hint =
            hint_for(SEGSIM_ET6226, add(new_text(), "48 00, %X", cases[n].address * 2),
                     SEGSIM_UNDOCUMENTED_COMMAND);
        const char *wanted = cases[n].device
                                 ? add(new_text(), "this is I2C address %02X, perhaps %s",
                                       cases[n].address, cases[n].device)
                                 : "use only the datasheet's commands";
        assert_memory_equal(hint, wanted, strlen(wanted));
    }
}

TEST(a_command_that_is_valid_with_its_bits_reversed_gets_that_hint)
{
    assert_string_equal(hint_for(SEGSIM_ET1651, "02", SEGSIM_UNDOCUMENTED_COMMAND),
                        "with its bits reversed, 02 is the valid command 40: ET1651 takes the "
                        "lowest bit first and no address, so it is not I2C");
    assert_string_equal(hint_for(SEGSIM_ET6226, "F2", SEGSIM_UNDOCUMENTED_COMMAND),
                        "with its bits reversed, F2 is the valid command 4F: ET6226 takes the "
                        "highest bit first");
    assert_string_equal(hint_for(SEGSIM_ET6202, "03 60", SEGSIM_UNEXPECTED_DATA),
                        "with its bits reversed, 03 is the valid command C0: ET6202 takes the "
                        "lowest bit first");
    assert_non_null(
        strstr(hint_for(SEGSIM_ET1651, "F1", SEGSIM_UNDOCUMENTED_COMMAND), "command 8F"));
    assert_non_null(strstr(hint_for(SEGSIM_ET6202, "41", SEGSIM_INVALID_COMMAND), "command 82"));
}

TEST(a_reversal_that_no_driver_would_mean_is_not_offered)
{
    /* Test mode; a palindrome; a mode; bit 4 or 5 set; an invalid data command. */
    assert_non_null(strstr(hint_for(SEGSIM_ET1651, "40, 12", SEGSIM_UNDOCUMENTED_COMMAND),
                           "this is I2C address 24"));
    static const char *const frames[] = {"81 00", "80 00", "89 00", "85 00", "82 00"};
    for (size_t n = 0; n < COUNT(frames); n++)
        assert_string_equal(hint_for(SEGSIM_ET6202, frames[n], SEGSIM_UNEXPECTED_DATA),
                            "give each command a frame of its own");
    assert_string_equal(hint_for(SEGSIM_ET6218R, "1E", SEGSIM_UNDOCUMENTED_COMMAND),
                        "use only the datasheet's commands, and check --chip");
}

TEST(the_likeliest_cause_of_an_undocumented_command_is_named)
{
    static const struct {
        segsim_part part;
        const char *frames, *hint;
    } cases[] = {
        {SEGSIM_ET6226, "48 00, 49", "49 reads the key on TM1650; ET6226 wants 4F"},
        {SEGSIM_ET6226, "4D", "4D reads the key on TM1650; ET6226 wants 4F"},
        {SEGSIM_ET6226, "48 00, 4A, 4C, 4E",
         "some TM1650 drivers send 4A as a parameter for one digit; ET6226 has only 48, for all"},
        {SEGSIM_ET6226, "24 01",
         "24 is the 7-bit I2C address of command 48, sent unshifted; shift it left by one bit, as "
         "STM32's HAL wants it"},
        {SEGSIM_ET6226, "34 06", "34 is the 7-bit I2C address of command 68, sent unshifted"},
        {SEGSIM_ET6226, "27", "27 is the 7-bit I2C address of command 4F, sent unshifted"},
        {SEGSIM_ET6226, "90 01",
         "90 is command 48 shifted left; for a library that takes a 7-bit I2C address, as Wire "
         "does, give 24"},
        {SEGSIM_ET6226, "48, 90 01", "90 is command 48 shifted left"},
        {SEGSIM_ET6226, "D0 06",
         "D0 is command 68 shifted left; for a library that takes a 7-bit I2C address, as Wire "
         "does, give 34. Or this is traffic for a real-time clock"},
        {SEGSIM_ET6226, "48 00, D0 06", "this is I2C address 68, perhaps a real-time clock"},
        {SEGSIM_ET6226, "02",
         "this is command 40 of ET1651 and TM1637, whose bits come in the other order; check "
         "--chip and the driver"},
        {SEGSIM_ET1651, "16 60, 56 DA", "this is command 68 of ET6226 and TM1650"},
        {SEGSIM_ET1651, "12 80", "this is command 48 of ET6226 and TM1650"},
        {SEGSIM_ET1651, "03, 40",
         "03 sets the number of grids on ET6202 and TM1628; ET1651 has no modes, so leave it out"},
        {SEGSIM_ET1651, "00", "00 sets the number of grids"},
        {SEGSIM_ET1651, "40, 72", "this is I2C address 27, perhaps an LCD"},
        {SEGSIM_ET1651, "40, 9F", "the datasheet wants the unused bits (10) to be 0; send 8F"},
        {SEGSIM_ET1651, "40, 09", "this is I2C address 48, perhaps another device"},
        {SEGSIM_ET6218R, "03", "03 is ET6202's mode of 7 grids; ET6218R has at most 5, with 01"},
        {SEGSIM_ET6202, "3C", "the datasheet wants the unused bits (3C) to be 0; send 00"},
        {SEGSIM_ET6202, "F1", "with its bits reversed, F1 is the valid command 8F"},
    };
    for (size_t n = 0; n < COUNT(cases); n++) {
        const char *hint = hint_for(cases[n].part, cases[n].frames, SEGSIM_UNDOCUMENTED_COMMAND);
        assert_string_equal(add(new_text(), "%.*s", (int)strlen(cases[n].hint), hint),
                            cases[n].hint);
    }
}

TEST(data_that_would_just_fill_a_sibling_s_ram_names_that_sibling)
{
    assert_string_equal(
        hint_for(SEGSIM_ET1651, "C0 0 0 0 0 0 0", SEGSIM_ADDRESS_RANGE),
        "TM1637 has 6 bytes of RAM, so this driver may be for that chip; ET1651 has 4");
    assert_string_equal(
        hint_for(SEGSIM_ET6202, "CE 0 0", SEGSIM_ADDRESS_RANGE),
        "TM1638 has 16 bytes of RAM, so this driver may be for that chip; ET6202 has 14");
}

TEST(of_several_siblings_with_that_much_ram_the_first_is_named)
{
    assert_string_equal(
        hint_for(SEGSIM_TM1620, "CC 0 0", SEGSIM_ADDRESS_RANGE),
        "ET6202 has 14 bytes of RAM, so this driver may be for that chip; TM1620 has 12");
}

TEST(only_the_likeliest_cause_is_named)
{
    assert_string_equal(hint_for(SEGSIM_ET6226, "48 00, 4D", SEGSIM_UNDOCUMENTED_COMMAND),
                        "4D reads the key on TM1650; ET6226 wants 4F");
    assert_string_equal(hint_for(SEGSIM_ET6226, "90", SEGSIM_UNDOCUMENTED_COMMAND),
                        "90 is command 48 shifted left; for a library that takes a 7-bit I2C "
                        "address, as Wire does, give 24");
    assert_string_equal(hint_for(SEGSIM_ET1651, "40, 94", SEGSIM_UNDOCUMENTED_COMMAND),
                        "the datasheet wants the unused bits (10) to be 0; send 84");
    assert_string_equal(hint_for(SEGSIM_ET6226, "48 00, 78", SEGSIM_UNDOCUMENTED_COMMAND),
                        "this is I2C address 3C, perhaps an OLED; the chip answers every address, "
                        "so give it a bus of its own");
}

/* Two frames of a byte, each with this many clocks before the STOP's own. */
static const char *hint_for_clocks(segsim_part part, int clocks)
{
    READY(BOARD, part);
    for (int frame = 0; frame < 2; frame++) {
        begin_frame();
        put_bits(0x40, 0, 8);
        for (int n = 8; n < clocks; n++)
            play("c0d0 5us c1 5us");
        play("c0d0 5us c1 5us dz 5us c0 5us d0 5us c1 5us dz 5us");
    }
    return found(SEGSIM_PARTIAL_BYTE)->hint;
}

TEST(a_wrong_count_in_every_frame_suggests_the_chip_that_counts_so)
{
    assert_string_equal(hint_for_clocks(SEGSIM_TM1640, 9),
                        "give each byte 8 clocks; a driver with a ninth, for an ACK, is for TM1637 "
                        "or ET1651");
    assert_non_null(strstr(hint_for_clocks(SEGSIM_TM1637, 11), "no ninth clock is for TM1640"));
}
