/* The ports of rtl/reference.sv, once Verilated, for C to read and write. */
#ifndef SEGSIM_RTL_COSIM_PORTS_H
#define SEGSIM_RTL_COSIM_PORTS_H

#include "segsim/part.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct verilog_ports {
    uint8_t *rst_ni, *osc_i, *stb_i, *clk_i, *dio_i, *key_i;
    uint32_t *ram_init_i; /* four bytes a word, the lowest first */

    const uint8_t *dio_pull_o, *in_frame_o, *reads_segments_o;
    const uint16_t *grid_o, *segment_o, *written_o;
    const uint32_t *ram_o;
    const uint64_t *keys_o;
    const uint8_t *grids_o, *display_on_o, *sixteenths_o, *address_o, *fixed_address_o;
    const uint8_t *read_mode_o, *scanning_o, *sleep_o, *seven_segment_o;

    void *instance;
    void (*evaluate)(void *instance);
    void (*destroy)(void *instance);
} verilog_ports;

/* Makes an instance of the part. Returns false if there is no such part, or no memory. */
bool verilog_instantiate(verilog_ports *ports, segsim_part part);

#ifdef __cplusplus
}
#endif
#endif
