/* A portable driver for the chips with an STB pin: ET6202, TM1638 and their kin. */
#ifndef THREE_WIRE_H
#define THREE_WIRE_H

#include <stdint.h>

#include "led_port.h"

/* Waits for the chip to start, and clears its RAM, which is at most 16 bytes. */
void three_wire_start(const led_port *port, int ram_bytes);

/* Starts a chip that has 14 bytes of RAM, as most do, and sets the mode. */
void three_wire_begin(const led_port *port, int grids);

/* 4 to 7. A change turns the display off. TM1638 has no such command. */
void three_wire_set_grids(const led_port *port, int grids);

/* Bit n - 1 of a grid's word lights SGn. */
void three_wire_show(const led_port *port, const uint16_t *grids, int count);

/* `step` is 0 to 7. This also starts the key scan. */
void three_wire_set_display(const led_port *port, bool on, int step);

void three_wire_read_keys(const led_port *port, uint8_t *bytes, int count);

#endif
