/*
 * The two serial decoders: edges in; frames, bytes and the chip's own bits out. The host's bits are
 * taken as CLK rises (^), and the chip's come out a little after it falls (v).
 *
 *     STB  ~~\_______________________________________/~~
 *     CLK  ~~~~\_^~\_^~ ... ~\_^~~~v_/~v_/~ ... ~v_/~~~~
 *     DIO  ----<0 ><1   ...  ><7   ><0 ><1  ...  ><7 >--
 *              a command             key bits, after a read command
 *
 * On two wires a START and a STOP stand for STB, and most parts give an ACK in a ninth clock.
 *
 *     CLK  ~~~~\_^~\_^~ ... ~\_^~v_/~v_/~~~~
 *     DIO  ~~\_<0 ><1   ...  ><7 >\_ACK___/~
 *          START                         STOP
 */
#ifndef SEGSIM_MODEL_CHIP_BUS_H
#define SEGSIM_MODEL_CHIP_BUS_H

#include "model/chip/chip.h"
#include "model/chip/events.h"

enum { BYTE_CLOCKS = 8, ACK_CLOCKS = 9 };

/* Inverts one bus line, and returns the events. */
uint32_t segsim_bus_edge(segsim_chip *chip, segsim_pin line);

/* Makes the chip ignore the frame under way, as the supply comes or goes. */
void segsim_bus_reset(segsim_chip *chip);

/* Of the lines that differ between `from` and `to`, the one to change first. Some line must. */
static inline segsim_pin first_edge(uint32_t from, uint32_t to)
{
    uint32_t falling = from & ~to, rising = to & ~from;
    if (falling & BIT(SEGSIM_STB))
        return SEGSIM_STB;
    if (falling & BIT(SEGSIM_CLK))
        return SEGSIM_CLK;
    if ((from ^ to) & BIT(SEGSIM_DIO))
        return SEGSIM_DIO;
    return rising & BIT(SEGSIM_CLK) ? SEGSIM_CLK : SEGSIM_STB;
}

static inline uint32_t bus_mask(const segsim_chip *chip)
{
    return BIT(chip->part->info.bus_pins) - 1;
}

static inline bool pulls_dio(const segsim_chip *chip)
{
    return chip->bus.pull == (chip->now_ps >= chip->bus.pull_ps);
}

/* How many bytes the chip has sent in this frame. */
static inline uint32_t bytes_read(const struct segsim_bus *bus)
{
    return bus->frame.count - bus->frame.sent;
}

/* On two wires, with CLK high: whether this clock is one of the key byte's eight. */
static inline bool clocks_key_bit(const struct segsim_bus *bus)
{
    return bus->open && bus->reading && !bus->frame.ignored && bus->bit <= BYTE_CLOCKS &&
           bytes_read(bus) == (bus->bit == BYTE_CLOCKS);
}

#endif
