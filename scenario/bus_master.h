/*
 * The scenario's own bus master: it turns a frame into timed moves on the pins. Here is a read on
 * three wires, cut down to two bits of the command and one of the answer:
 *
 *      __                                                                    ______
 * STB    |__________________________________________________________________|
 *      _________            ______        ___________               _______________
 * CLK           |__________|      |______|           |_____________|
 *      ____________ ________________ ________________    __________________________
 * DIO  ____________X___first bit____X____last bit____>--<______the chip's bit______
 *
 *        |-lead-|---low----|-high-|      |-read-wait-|-----low-----|-trail--|-gap-|
 *                  |-setup-|                         |--sample--|
 *
 * On two wires there is no STB. The frame begins as DIO falls (START) and ends as it rises (STOP),
 * both while CLK is high. Each byte has a ninth clock for its ACK, and one more clock takes DIO low
 * before the STOP.
 */
#ifndef SEGSIM_SCENARIO_BUS_MASTER_H
#define SEGSIM_SCENARIO_BUS_MASTER_H

#include "scenario/words.h"
#include "segsim/segsim.h"

enum interval {
    INTERVAL_LOW,       /* CLK low */
    INTERVAL_HIGH,      /* CLK high */
    INTERVAL_SETUP,     /* from setting a bit to CLK rising */
    INTERVAL_SAMPLE,    /* from CLK falling to reading the chip's bit */
    INTERVAL_LEAD,      /* from STB falling, or START, to CLK falling */
    INTERVAL_TRAIL,     /* from the last CLK rise to STB rising, or STOP */
    INTERVAL_GAP,       /* after a frame */
    INTERVAL_READ_WAIT, /* CLK high after a read command */
    INTERVAL_COUNT,
};

enum outputs { OUTPUTS_PUSH_PULL, OUTPUTS_OPEN_DRAIN, OUTPUTS_ALWAYS_DRIVEN };

typedef struct bus_style {
    segsim_ps intervals_ps[INTERVAL_COUNT]; /* a negative setup or sample follows the low time */
    enum outputs outputs;
    bool msb_first;
} bus_style;

void default_bus_intervals(segsim_ps intervals_ps[INTERVAL_COUNT]);
bus_style default_bus_style(segsim_part chip);

typedef struct frame_request {
    const uint8_t *bytes;
    int count;
    int cut_bits;   /* the last byte stops after this many; 0 for all */
    int read_count; /* bytes to read after them */
} frame_request;

/* Nine clocks of up to four moves for each byte, a command before a read, and the framing. */
enum { MOST_MOVES = (MOST_BYTES + 2) * 9 * 4 };

typedef struct bus_master {
    bus_style style;
    bool bits_come_on_rise; /* so that by default they are read as CLK is about to fall */
    struct move {
        segsim_ps time_ps;
        uint8_t line, mode; /* or SEGSIM_PIN_COUNT and an action of bus_master.c's */
    } moves[MOST_MOVES];
    int move_count, next_move;
    uint8_t read[MOST_BYTES];
    int bits_read;
} bus_master;

/* Plans a frame that begins now. */
void bus_master_plan(bus_master *bus, segsim *sim, const frame_request *frame);

/* When the planned frame, and the gap after it, will be over. */
segsim_ps bus_master_end_ps(const bus_master *bus);

/* Makes the moves that are due by `until_ps`. */
void bus_master_run(bus_master *bus, segsim *sim, segsim_ps until_ps);

#endif
