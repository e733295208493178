/* chip.h: an ET6202 with no board, driven by its pin levels. */
#include <segsim/chip.h>

#include "areas.h"
#include "check.h"

enum { CLK = 1 << 0, DIO = 1 << 1, STB = 1 << 2, GR1 = 1 << 3, SG1 = 1 << 10, K2 = 1 << 25 };

static segsim_chip chip;
static segsim_ps now_ps;

static void pass(segsim_ps duration_ps)
{
    now_ps += duration_ps;
    segsim_chip_advance(&chip, now_ps);
}

static void set_bus(uint32_t levels)
{
    segsim_chip_set_bus(&chip, levels);
    pass(SEGSIM_US(5));
}

static void write_byte(int byte)
{
    for (int bit = 0; bit < 8; bit++) {
        uint32_t data = byte >> bit & 1 ? DIO : 0;
        set_bus(data);
        set_bus(data | CLK);
    }
}

static void send(const char *bytes, int count)
{
    set_bus(CLK | DIO);
    for (int n = 0; n < count; n++)
        write_byte((uint8_t)bytes[n]);
    set_bus(CLK | DIO | STB);
}

static int read_first_key_byte(void)
{
    int byte = 0;
    set_bus(CLK | DIO);
    write_byte(0x42);
    for (int bit = 0; bit < 8; bit++) {
        set_bus(DIO);
        bool high = !segsim_chip_pulls_dio(&chip);
        byte |= high << bit;
        set_bus(high ? CLK | DIO : CLK);
    }
    set_bus(CLK | DIO | STB);
    return byte;
}

static void check_scan(void)
{
    /* In four grids, a frame is five slots of 256 clocks, and 14/16 of one slot is 224 clocks. */
    pass(SEGSIM_MS(10));
    int64_t before = segsim_chip_lit_clocks(&chip, 1, 1);
    pass(SEGSIM_US(2560));
    CHECK(segsim_chip_lit_clocks(&chip, 1, 1) - before == 224);
    CHECK(segsim_chip_lit_clocks(&chip, 1, 2) == 0);
    CHECK(segsim_chip_clock_time(&chip, 1000) == SEGSIM_MS(2));

    /* GR1 is on when low. */
    for (int changes = 0; segsim_chip_pins(&chip) & GR1; changes++) {
        segsim_ps next_ps = segsim_chip_next_change(&chip);
        CHECK(changes < 100 && next_ps > now_ps && next_ps < now_ps + SEGSIM_MS(3));
        pass(next_ps - now_ps);
    }
    CHECK(segsim_chip_pins(&chip) == (CLK | DIO | STB | GR1 << 1 | GR1 << 2 | GR1 << 3 | SG1));
}

static void check_keys(void)
{
    segsim_chip_set_keys(&chip, SEGSIM_KEY(2, 1));
    pass(SEGSIM_MS(20));
    CHECK(read_first_key_byte() == 0x08);

    /* K2 held high is a key on every row. */
    segsim_chip_set_keys(&chip, 0);
    segsim_chip_set_key_pins(&chip, K2);
    pass(SEGSIM_MS(20));
    CHECK(read_first_key_byte() == 0x12);
}

void check_bare_chip(void)
{
    segsim_config config = {SEGSIM_NO_PART};
    CHECK(has_words(segsim_chip_init(&chip, &config)));
    config.chip = SEGSIM_ET6202;
    CHECK(!segsim_chip_init(&chip, &config));

    pass(SEGSIM_MS(200));
    send("\x00", 1);
    send("\x40", 1);
    send("\xC0\x01\0\0\0\0\0\0\0", 9);
    send("\x8F", 1);
    check_scan();
    check_keys();

    segsim_state state;
    segsim_chip snapshot = chip;
    segsim_chip_power(&chip, false);
    CHECK(segsim_chip_next_change(&chip) == SEGSIM_NEVER);
    segsim_chip_power(&chip, true);
    segsim_chip_state(&chip, &state);
    CHECK(!state.display_on && state.written == 0 && state.grids == 7);

    segsim_chip_state(&snapshot, &state);
    CHECK(state.ram[0] == 0x01 && state.written == 0xFF && state.address == 8);
    CHECK(state.display_on && state.duty_sixteenths == 14 && state.grids == 4);
    CHECK(state.display_known && state.duty_known && state.grids_known);
    CHECK(state.read_mode && !state.fixed_address && !state.seven_segment && !state.asleep);
    CHECK(state.scanning && state.key_bytes[4] == 0x12);
}
