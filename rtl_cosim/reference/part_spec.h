/*
 * What the Verilog side and the random traffic know of each part. It is written from the
 * specification. None of it is taken from the model, whose tables it is there to check.
 */
#ifndef SEGSIM_RTL_COSIM_PART_SPEC_H
#define SEGSIM_RTL_COSIM_PART_SPEC_H

#include "segsim/part.h"

typedef enum command_set {
    ADDRESSED_COMMANDS, /* mode, data setting, address and display control, by the top two bits */
    REGISTER_COMMANDS,  /* 48, 68 to 6E and 4F, each with one data byte */
} command_set;

typedef struct corners {
    double slow, typical, fast;
} corners;

typedef struct part_spec {
    segsim_part part;

    /* The bus */
    command_set commands;
    const char *clock_name, *data_name;
    int bus_pins;            /* 3 with STB */
    int pull_ns, release_ns; /* from CLK falling to DIO */
    bool msb_first;
    bool has_ack; /* each byte has a ninth clock */

    /* The display */
    const char *grid_name;
    const char *segment_letters; /* where SG1 and up are not called that */
    int grid_pins;               /* any further grid takes the pin of SG14, then SG13, then SG12 */
    int min_grids, max_grids;    /* of the documented modes */
    unsigned segments;           /* SGn in bit n - 1 */
    int ram_bytes;
    bool has_dp_kp;    /* in SG8's place */
    bool common_anode; /* grids are active high; segments and key inputs are active low */

    /* The keys */
    bool keys_on_grids;    /* the columns are grids, and there are no K pins */
    bool keys_need_enable; /* even in sleep */
    int key_rows;          /* KS1 and up */
    unsigned key_columns;  /* column n in bit n - 1 */
    int key_bytes;

    /* After this many clocks the scan repeats, keys and all, in the slowest mode. */
    unsigned scan_clocks;

    /* The oscillator has either a frequency or a tick. */
    corners khz_at_5_volts, khz_at_low_volts;
    double low_volts;
    corners tick_us, reset_ms;
} part_spec;

/* NULL if there is no such part. */
const part_spec *part_spec_of(segsim_part part);

/* The SEGSIM_KEY bits that the part has. */
uint64_t part_spec_keys(const part_spec *spec);

/* The part's K pins, K1 in bit 0. */
unsigned part_spec_key_inputs(const part_spec *spec);

/* The pin that drives a grid, be it the grid's own or a segment's. -1 if the part has none. */
int part_spec_grid_pin(const part_spec *spec, int grid);

/* The pins that the part has, with segsim_pin n in bit n. */
uint64_t part_spec_pins(const part_spec *spec);

#endif
