#include "model/chip/bus.h"

#include "model/chip/commands.h"

/* The pin follows the logic after a delay. A change that is undone within it never shows. */
static void drive_dio(segsim_chip *chip, bool pull)
{
    struct segsim_bus *bus = &chip->bus;
    if (pull == bus->pull)
        return;
    segsim_ps delay_ps = pull ? chip->part->pull_delay_ps : chip->part->release_delay_ps;
    bus->pull_ps = chip->now_ps + (pulls_dio(chip) == pull ? 0 : delay_ps);
    bus->pull = pull;
}

static void release_dio_now(struct segsim_bus *bus)
{
    bus->pull = false;
    bus->pull_ps = 0;
}

OUT_OF_LINE static uint32_t begin_frame(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    bus->open = bus->wants_command = true;
    bus->reading = false;
    bus->bit = 0;
    bus->frame = (segsim_frame){
        .start_ps = chip->now_ps,
        .ignored = chip->now_ps < chip->listens_ps,
    };
    return FRAME_BEGAN;
}

OUT_OF_LINE static uint32_t end_frame(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    if (!bus->open)
        return NO_EVENTS;
    bus->open = false;
    release_dio_now(bus);
    bus->frame.end_ps = chip->now_ps;
    bus->frame.stray_bits = bus->bit < BYTE_CLOCKS ? bus->bit : 0;
    bus->last_frame = bus->frame;
    bus->last_bit = bus->bit;
    bus->last_was_read = bus->reading;
    return FRAME_ENDED;
}

void segsim_bus_reset(segsim_chip *chip)
{
    chip->bus.frame.ignored = true;
    release_dio_now(&chip->bus);
}

OUT_OF_LINE static uint32_t end_byte(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    segsim_frame *frame = &bus->frame;

    if (frame->count < SEGSIM_FRAME_BYTES)
        frame->bytes[frame->count] = bus->shift;
    frame->count++;
    if (bus->reading)
        return bytes_read(bus) > (uint32_t)chip->part->info.key_bytes ? READ_PAST_KEYS : NO_EVENTS;
    frame->sent++;
    return frame->ignored ? NO_EVENTS : segsim_take_byte(chip, bus->shift);
}

static uint32_t take_bit(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    unsigned level = bus->levels >> SEGSIM_DIO & 1;
    uint32_t events = bus->reading ? NO_EVENTS : TOOK_HOST_BIT;

    bus->shift = (uint8_t)(chip->part->info.msb_first ? bus->shift << 1 | level
                                                      : bus->shift >> 1 | level << 7);
    if (++bus->bit == BYTE_CLOCKS)
        events |= TOOK_BYTE | end_byte(chip);
    return events;
}

static uint32_t send_bit(segsim_chip *chip, uint8_t byte)
{
    int position = chip->part->info.msb_first ? 7 - chip->bus.bit : chip->bus.bit;
    drive_dio(chip, !(byte >> position & 1));
    return SENDS_BIT;
}

static uint32_t three_wire_edge(segsim_chip *chip, segsim_pin line, bool high)
{
    struct segsim_bus *bus = &chip->bus;
    if (line == SEGSIM_STB)
        return high ? end_frame(chip) : begin_frame(chip);
    if (line == SEGSIM_DIO)
        return NO_EVENTS;
    if (!bus->open)
        return high ? CLOCKED_OUTSIDE : NO_EVENTS;

    if (high) {
        uint32_t events = take_bit(chip);
        bus->bit %= BYTE_CLOCKS;
        return events;
    }
    if (!bus->reading || bus->frame.ignored)
        return NO_EVENTS;
    if (bytes_read(bus) < (uint32_t)chip->part->info.key_bytes)
        return send_bit(chip, bus->reply[bytes_read(bus)]);
    return send_bit(chip, reads_as(chip, SEGSIM_OVERRUN_READS_FF) ? 0xFF : 0x00);
}

static bool key_bits_remain(const struct segsim_bus *bus)
{
    return bus->reading && bytes_read(bus) == 0 && !bus->frame.ignored;
}

static uint32_t two_wire_clock_fell(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    bus->dio_moved = false;
    if (bus->bit == ACK_CLOCKS)
        bus->bit = 0;
    if (bus->frame.ignored)
        return NO_EVENTS;

    if (bus->bit == BYTE_CLOCKS) {
        bool acks = bytes_read(bus) == 0 || chip->part->acks_key_byte;
        drive_dio(chip, acks);
        return acks ? SENDS_ACK : NO_EVENTS;
    }
    if (key_bits_remain(bus) && !reads_as(chip, SEGSIM_KEY_BITS_ON_RISE))
        return send_bit(chip, bus->reply[0]);
    if (key_bits_remain(bus) && bus->bit > 0)
        return KEEPS_BIT;
    drive_dio(chip, false);
    return NO_EVENTS;
}

static uint32_t two_wire_clock_rose(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    if (bus->bit >= BYTE_CLOCKS) {
        bus->bit = ACK_CLOCKS;
        return CLOCKED_ACK;
    }
    uint32_t events = NO_EVENTS;
    if (key_bits_remain(bus) && reads_as(chip, SEGSIM_KEY_BITS_ON_RISE)) {
        bus->dio_moved = false;
        events = send_bit(chip, bus->reply[0]);
    }
    events |= take_bit(chip);
    if (!chip->part->info.has_ack)
        bus->bit %= BYTE_CLOCKS;
    return events;
}

/*
 * The chip sees only levels, so it knows a late key bit by its place: it is DIO's first change
 * since the chip put the bit out. The host's own STOP has to bring DIO low first.
 */
static bool is_late_key_bit(const segsim_chip *chip, bool high)
{
    if (!clocks_key_bit(&chip->bus) || chip->bus.dio_moved)
        return false;
    return reads_as(chip, SEGSIM_KEY_BITS_ON_RISE) ||
           (high && !reads_as(chip, SEGSIM_OWN_EDGE_STOPS));
}

/* The record of the frame gets the bit that the chip meant. */
static uint32_t take_late_key_bit(segsim_chip *chip)
{
    struct segsim_bus *bus = &chip->bus;
    bus->shift ^= chip->part->info.msb_first ? 0x01 : 0x80;
    if (bus->bit == BYTE_CLOCKS && bus->frame.count <= SEGSIM_FRAME_BYTES)
        bus->frame.bytes[bus->frame.count - 1] = bus->shift;
    return PASSED_OWN_EDGE;
}

/* DIO has changed while CLK is high. */
OUT_OF_LINE static uint32_t start_or_stop(segsim_chip *chip, bool high)
{
    const struct segsim_bus *bus = &chip->bus;
    if (is_late_key_bit(chip, high))
        return take_late_key_bit(chip);
    if (high)
        return bus->open ? end_frame(chip) : STOPPED_OUTSIDE;
    if (bus->open && bus->frame.count && reads_as(chip, SEGSIM_START_NEEDS_STOP))
        return NO_EVENTS;
    uint32_t events = end_frame(chip);
    return events | begin_frame(chip);
}

static uint32_t two_wire_edge(segsim_chip *chip, segsim_pin line, bool high)
{
    struct segsim_bus *bus = &chip->bus;
    if (line == SEGSIM_DIO) {
        uint32_t events = bus->levels & BIT(SEGSIM_CLK) ? start_or_stop(chip, high) : NO_EVENTS;
        bus->dio_moved = true;
        return events;
    }
    if (!bus->open)
        return high ? CLOCKED_OUTSIDE : NO_EVENTS;
    return high ? two_wire_clock_rose(chip) : two_wire_clock_fell(chip);
}

uint32_t segsim_bus_edge(segsim_chip *chip, segsim_pin line)
{
    chip->bus.levels ^= (uint8_t)BIT(line);
    bool high = chip->bus.levels & BIT(line);
    return has_stb(chip->part) ? three_wire_edge(chip, line, high)
                               : two_wire_edge(chip, line, high);
}
