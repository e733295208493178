/* The functions that segsim_board.sv imports, in the C types that the DPI gives its arguments. */
#ifndef SEGSIM_DPI_H
#define SEGSIM_DPI_H

#include <stdint.h>

typedef uint8_t dpi_bit;

/* NULL, with the `problem`, if the parameters are wrong. */
void *segsim_dpi_open(const char *chip, const char *board, const char *corner, double vdd_volts,
                      double host_volts, double pullup_ohms, double capacitance_pf, dpi_bit strict,
                      const char **problem);
void segsim_dpi_close(void *handle);

void segsim_dpi_wait_until(void *handle, long long time_ps);

/* Bit n is for segsim_pin n. */
void segsim_dpi_drive(void *handle, int driven, int levels);

/* `grids` is GR1 to GR4. */
void segsim_dpi_pins(void *handle, dpi_bit *clk, dpi_bit *dio, uint32_t *grids, uint32_t *segments);

/* The level of each grid's pin, shared or not, with GR1 in bit 0. A grid with no pin reads 0. */
int segsim_dpi_grids(void *handle);

/* Negative for never. */
long long segsim_dpi_next_change(void *handle);

/* Whether the board has that key. */
dpi_bit segsim_dpi_move_key(void *handle, int row, int column, dpi_bit down);

const char *segsim_dpi_text(void *handle);

/* Negative if there is no such rule. */
int segsim_dpi_breaches(void *handle, const char *rule);

dpi_bit segsim_dpi_check(void *handle, const char *name);

#endif
