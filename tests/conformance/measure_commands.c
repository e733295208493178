/* The command and RAM tables, as the grid and segment pins show them. */
#include <string.h>

#include "conformance.h"

/* SG1 to SG8 of the first four grids, in hex. */
static const char *display(const segsim_config *config)
{
    unsigned lit[SEGSIM_MAX_GRIDS];
    watch_leds(config, 4, lit);
    return add(new_text(), "%02X %02X %02X %02X", lit[0] & 0xFF, lit[1] & 0xFF, lit[2] & 0xFF,
               lit[3] & 0xFF);
}

/* Shows 01 02 04 08, with the address at 0. */
static void show_pattern(enum rig rig, const segsim_config *config)
{
    set_up(rig, &(struct row){0}, config);
    fill_ram(0x00);
    send_frames(has_three_wires() ? "C0 01 00 02 00 04 00 08, C0"
                : has_registers() ? "68 01, 6A 02, 6C 04, 6E 08"
                                  : "C0 01 02 04 08, C0");
    light_display();
}

/* If `which` is set, the frames come straight after power-on. */
const char *display_after(const struct row *row, const segsim_config *config)
{
    if (row->which) {
        set_up(BARE_CHIP, row, config);
    } else {
        show_pattern(BARE_CHIP, config);
        host.stops_early = row->stops_early;
        send_frames(row->frames);
    }
    return display(config);
}

const char *findings_after(const struct row *row, const segsim_config *config)
{
    show_pattern(BOARD, config);
    host.stops_early = row->stops_early;
    send_frames(row->frames);
    const char *names = finding_names();
    return *names ? names : "no finding";
}

/* The segment that one bit lights on `grid`: "-" for none, and "?" if anything else is lit. */
static void add_segment(char *text, const segsim_config *config, int grids, int grid)
{
    unsigned lit[SEGSIM_MAX_GRIDS], others = 0;
    watch_leds(config, grids, lit);
    for (int other = 1; other <= grids; other++)
        others |= other == grid ? 0 : lit[other - 1];

    if (others || lit[grid - 1] & (lit[grid - 1] - 1))
        add(text, "?");
    else if (lit[grid - 1])
        add(text, "%d", __builtin_ctz(lit[grid - 1]) + 1);
    else
        add(text, "-");
}

static const char *grid_map(const segsim_config *config, int grids, int grid)
{
    static char text[100];
    int bytes = has_three_wires() ? 2 : 1;

    text[0] = '\0';
    for (int byte = 0; byte < bytes; byte++) {
        int address = (grid - 1) * bytes + byte;
        int command = has_registers() ? 0x68 + 2 * address : 0xC0 + address;
        for (int bit = 0; bit < 8; bit++) {
            send_frames(add(new_text(), "%X %X", command, 1 << bit));
            char *segment = add(new_text(), "%s", bit ? " " : byte ? ", " : "");
            add_segment(segment, config, grids, grid);
            strncat(text, segment, sizeof text - strlen(text) - 1);
        }
        send_frames(add(new_text(), "%X 00", command));
    }
    return text;
}

/* In the mode with `which` grids, every grid must give the same map. */
const char *ram_map(const struct row *row, const segsim_config *config)
{
    const char *map = row->wanted;
    set_up(BARE_CHIP, row, config);
    fill_ram(0x00);
    if (protocol_of(config->chip)->has_modes)
        send_frames(add(new_text(), "%X", row->which - 4));
    light_display();
    for (int grid = 1; grid <= row->which && strcmp(map, row->wanted) == 0; grid++)
        map = grid_map(config, row->which, grid);
    return map;
}

/* While GR1 is on, a segment follows the RAM and another grid is high whatever the RAM holds. */
static int shared_pins_high(const struct row *row, const segsim_config *config, uint8_t byte)
{
    power_on(BARE_CHIP, config);
    run_until(MS(200));
    send_frames("40, C0");
    for (int address = 0; address < 14; address++)
        send_frames(add(new_text(), "40 %X", byte));
    send_frames(row->frames);
    light_display();
    run_for(MS(4));
    await_edge(GR(1), false);
    return __builtin_popcount(pins() >> SG(1) & 0x3FFF);
}

const char *mode_pins(const struct row *row, const segsim_config *config)
{
    int borrowed = shared_pins_high(row, config, 0x00);
    int segments = shared_pins_high(row, config, 0xFF) - borrowed;
    segsim_ps start_ps = now(), slot_ps = await_edge(GR(2), false) - start_ps;
    segsim_ps frame_ps = await_edge(GR(1), false) - start_ps;
    return add(new_text(), "%d grids, %d segments, %d slots", 4 + borrowed, segments,
               (int)((frame_ps + slot_ps / 2) / slot_ps));
}

static const char *cut_after(const struct row *row, const segsim_config *config, int bits)
{
    (void)row;
    show_pattern(BARE_CHIP, config);
    begin_frame();
    put_byte(0xC0);
    put_byte(0x3F);
    if (has_three_wires())
        put_byte(0x00);
    put_bits(0xFF, 0, bits);
    end_frame();
    return display(config);
}

/* After each number of bits up to `which`. */
const char *cut_byte(const struct row *row, const segsim_config *config)
{
    return on_each(1, row->which, cut_after, row, config);
}

const char *clocks_outside_frame(const struct row *row, const segsim_config *config)
{
    (void)row;
    show_pattern(BARE_CHIP, config);
    put_byte(has_registers() ? 0x48 : 0x80);
    put_byte(0x00);
    return display(config);
}
