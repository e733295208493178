#include "gui/logic/demo_firmware.h"

#include <string.h>

#include "examples/drivers/three_wire.h"
#include "examples/drivers/two_wire.h"

/* The drivers' steps allow for the usual bus, on which a line rises with this time constant. */
#define USUAL_OHMS       10e3
#define USUAL_PICOFARADS 100.0

/* How much longer a released line needs on a board that loads the bus more. */
static segsim_ps extra_rise_ps(const segsim_board *board)
{
    double ohms = board->pullup_ohms > 0 ? board->pullup_ohms : USUAL_OHMS;
    double extra_ps = ohms * board->capacitance_pf - USUAL_OHMS * USUAL_PICOFARADS;
    return extra_ps > 0 ? (segsim_ps)(2 * extra_ps) : 0;
}

static void port_write(void *context, led_pin pin, led_level level)
{
    static const segsim_pin pins[] = {SEGSIM_CLK, SEGSIM_DIO, SEGSIM_STB};
    static const segsim_drive_mode modes[] = {SEGSIM_LOW, SEGSIM_HIGH, SEGSIM_RELEASE};
    pin_recording *recording = context;
    pin_recording_drive(recording, pins[pin], modes[level]);
    if (level == LED_RELEASE)
        pin_recording_wait(recording, extra_rise_ps(segsim_board_of(&recording->copy)));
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
        three_wire_start(port, part->ram_bytes);
    if (due.mode && part->has_modes)
        three_wire_set_grids(port, screen->mode.grids);
    /* After a change of mode, all of RAM is sent, two bytes a grid, to clear any dropped grids. */
    if (due.mode || due.grids)
        three_wire_show(port, screen->grids, due.mode ? part->ram_bytes / 2 : screen->mode.grids);
    if (due.mode || due.brightness)
        three_wire_set_display(port, screen->brightness, step_of(screen));
}

/* On two wires a grid is one byte. */
static const uint8_t *as_bytes(const demo_screen *screen, uint8_t bytes[SEGSIM_MAX_GRIDS])
{
    for (int grid = 0; grid < SEGSIM_MAX_GRIDS; grid++)
        bytes[grid] = (uint8_t)screen->grids[grid];
    return bytes;
}

static void send_two_wire(const led_port *port, const segsim_part_info *part,
                          const demo_screen *screen, changes due)
{
    uint8_t bytes[SEGSIM_MAX_GRIDS];
    if (due.everything)
        two_wire_begin(port);
    if (due.grids)
        tm1637_show(port, as_bytes(screen, bytes), part->ram_bytes);
    if (due.brightness)
        et1651_set_display(port, screen->brightness, step_of(screen));
}

static void send_without_ack(const led_port *port, const segsim_part_info *part,
                             const demo_screen *screen, changes due)
{
    uint8_t bytes[SEGSIM_MAX_GRIDS];
    if (due.everything)
        two_wire_begin(port);
    if (due.grids)
        tm1640_show(port, as_bytes(screen, bytes), part->ram_bytes);
    if (due.brightness)
        tm1640_set_display(port, screen->brightness, step_of(screen));
}

static void send_registers(const led_port *port, const demo_screen *screen, changes due)
{
    uint8_t bytes[SEGSIM_MAX_GRIDS];
    if (due.everything)
        two_wire_begin(port);
    if (due.grids)
        et6226_show(port, as_bytes(screen, bytes));
    if (due.mode || due.brightness)
        et6226_set_display(port, screen->brightness, step_of(screen), screen->mode.segments < 0x80);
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
    if (segsim_info(part)->has_registers)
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
    if (part->bus_pins == SEGSIM_BUS_PINS)
        send_three_wire(&port, part, after, due);
    else if (part->has_registers)
        send_registers(&port, after, due);
    else if (part->has_ack)
        send_two_wire(&port, part, after, due);
    else
        send_without_ack(&port, part, after, due);
}

uint64_t demo_read_keys(pin_recording *recording)
{
    led_port port = {port_write, port_read_dio, port_delay_us, recording};
    segsim_part chip = segsim_part_of(&recording->copy);
    const segsim_part_info *part = segsim_info(chip);
    if (!part->keys)
        return 0;
    uint8_t bytes[SEGSIM_KEY_BYTES];
    if (part->bus_pins == SEGSIM_BUS_PINS)
        three_wire_read_keys(&port, bytes, part->key_bytes);
    else
        bytes[0] = part->has_registers ? et6226_read_key(&port) : et1651_read_key(&port);
    return segsim_keys_read(chip, bytes, (size_t)part->key_bytes);
}
