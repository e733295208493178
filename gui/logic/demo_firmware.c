#include "gui/logic/demo_firmware.h"

#include <string.h>

#include "examples/drivers/three_wire.h"
#include "examples/drivers/two_wire.h"

static void port_write(void *recording, led_pin pin, led_level level)
{
    static const segsim_pin pins[] = {SEGSIM_CLK, SEGSIM_DIO, SEGSIM_STB};
    static const segsim_drive_mode modes[] = {SEGSIM_LOW, SEGSIM_HIGH, SEGSIM_RELEASE};
    pin_recording_drive(recording, pins[pin], modes[level]);
}

static bool port_read_dio(void *recording)
{
    return pin_recording_read(recording, SEGSIM_DIO);
}

static void port_delay_us(void *recording, unsigned microseconds)
{
    pin_recording_wait(recording, SEGSIM_US(microseconds));
}

/* What a screen needs to have sent. */
typedef struct changes {
    bool everything, mode, grids, brightness;
} changes;

static int step_of(const demo_screen *screen)
{
    return screen->brightness ? screen->brightness - 1 : 0;
}

static void send_three_wire(const led_port *port, const segsim_part_info *part,
                            const demo_screen *screen, changes due)
{
    if (due.everything)
        three_wire_begin(port, screen->mode.grids);
    else if (due.mode)
        three_wire_set_grids(port, screen->mode.grids);
    /* After a change of mode, all of RAM is sent, two bytes a grid, to clear any dropped grids. */
    if (due.mode || due.grids)
        three_wire_show(port, screen->grids, due.mode ? part->ram_bytes / 2 : screen->mode.grids);
    if (due.mode || due.brightness)
        three_wire_set_display(port, screen->brightness, step_of(screen));
}

/* Each key byte has two KS lines, three bits apart, with K1 and then K2 for each. */
static uint64_t read_three_wire(const led_port *port, const segsim_part_info *part)
{
    uint8_t bytes[SEGSIM_KEY_BYTES];
    three_wire_read_keys(port, bytes, part->key_bytes);
    uint64_t keys = 0;
    for (int row = 0; row < 2 * part->key_bytes; row++)
        keys |= (bytes[row / 2] >> row % 2 * 3 & 3) * SEGSIM_KEY(row + 1, 1);
    return keys;
}

static const uint8_t *four_digits(const demo_screen *screen, uint8_t digits[4])
{
    for (int grid = 0; grid < 4; grid++)
        digits[grid] = (uint8_t)screen->grids[grid];
    return digits;
}

static void send_lsb_first(const led_port *port, const segsim_part_info *part,
                           const demo_screen *screen, changes due)
{
    (void)part;
    if (due.everything)
        two_wire_begin(port);
    if (due.grids)
        et1651_show(port, four_digits(screen, (uint8_t[4]){0}));
    if (due.brightness)
        et1651_set_display(port, screen->brightness, step_of(screen));
}

static uint64_t read_lsb_first(const led_port *port, const segsim_part_info *part)
{
    (void)part;
    int code = et1651_read_key(port);
    return code >= 0xf1 && code <= 0xf7 ? SEGSIM_KEY(0xf8 - code, 1) : 0;
}

static void send_msb_first(const led_port *port, const segsim_part_info *part,
                           const demo_screen *screen, changes due)
{
    (void)part;
    if (due.everything)
        two_wire_begin(port);
    if (due.grids)
        et6226_show(port, four_digits(screen, (uint8_t[4]){0}));
    if (due.mode || due.brightness)
        et6226_set_display(port, screen->brightness, step_of(screen), screen->mode.segments < 0x80);
}

/* The code is 0 p sss 1 gg, where an eighth KS line stands for KS1 and KS2 together. */
static uint64_t read_msb_first(const led_port *port, const segsim_part_info *part)
{
    (void)part;
    int code = et6226_read_key(port), row = (code >> 3 & 7) + 1, column = (code & 3) + 1;
    if (!(code & 0x40))
        return 0;
    return row == 8 ? SEGSIM_KEY(1, column) | SEGSIM_KEY(2, column) : SEGSIM_KEY(row, column);
}

typedef struct driver {
    void (*send)(const led_port *, const segsim_part_info *, const demo_screen *, changes);
    uint64_t (*read_keys)(const led_port *, const segsim_part_info *);
    bool seven_segment_mode;
} driver;

/* There is a driver for each protocol. On two wires, the order of the bits tells them apart. */
static driver driver_for(const segsim_part_info *part)
{
    if (part->bus_pins == SEGSIM_BUS_PINS)
        return (driver){send_three_wire, read_three_wire, .seven_segment_mode = false};
    if (part->msb_first)
        return (driver){send_msb_first, read_msb_first, .seven_segment_mode = true};
    return (driver){send_lsb_first, read_lsb_first, .seven_segment_mode = false};
}

int demo_list_modes(segsim_part part, demo_mode modes[DEMO_MODES])
{
    int count = 0;
    for (int grids = segsim_info(part)->min_grids; grids <= segsim_info(part)->max_grids; grids++) {
        /* A mode's segments are those that its last grid can light. */
        modes[count] = (demo_mode){.grids = grids};
        for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++)
            if (segsim_can_light(part, (segsim_led){(uint8_t)grids, (uint8_t)segment}))
                modes[count].segments |= (uint16_t)(1 << (segment - 1));
        count++;
    }
    if (driver_for(segsim_info(part)).seven_segment_mode)
        modes[count++] = (demo_mode){modes[0].grids, 0x7f};
    return count;
}

void demo_send(pin_recording *recording, const demo_screen *before, const demo_screen *after)
{
    changes due = {true, true, true, true};
    if (before)
        due = (changes){
            .mode = before->mode.grids != after->mode.grids ||
                    before->mode.segments != after->mode.segments,
            .grids = memcmp(before->grids, after->grids, sizeof after->grids) != 0,
            .brightness = before->brightness != after->brightness,
        };
    led_port port = {port_write, port_read_dio, port_delay_us, recording};
    const segsim_part_info *part = segsim_info(segsim_part_of(&recording->copy));
    driver_for(part).send(&port, part, after, due);
}

uint64_t demo_read_keys(pin_recording *recording)
{
    led_port port = {port_write, port_read_dio, port_delay_us, recording};
    const segsim_part_info *part = segsim_info(segsim_part_of(&recording->copy));
    return part->keys ? driver_for(part).read_keys(&port, part) : 0;
}
