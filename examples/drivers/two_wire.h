/*
 * A portable open-drain driver for the chips with two wires. What returns bool says if the chip
 * ACKed. ET1651's functions also suit TM1637 and TM1651, and ET6226's suit TM1650.
 */
#ifndef TWO_WIRE_H
#define TWO_WIRE_H

#include <stdint.h>

#include "led_port.h"

/* Waits for any of the chips to start. */
void two_wire_begin(const led_port *port);

bool et1651_show(const led_port *port, const uint8_t digits[4]);

/* The same, for up to six digits. */
bool tm1637_show(const led_port *port, const uint8_t *digits, int count);

/* `step` is 0 to 7, from the dimmest. */
bool et1651_set_display(const led_port *port, bool on, int step);

/* F7 to F1 for KS1 to KS7, or FF. TM1637 goes on to F0, and has EF to E8 for K2. */
uint8_t et1651_read_key(const led_port *port);

bool et6226_show(const led_port *port, const uint8_t digits[4]);

/* `step` is 0 to 7, from the dimmest. With seven segments, the DP pin signals keys. */
bool et6226_set_display(const led_port *port, bool on, int step, bool seven_segments);

/* The latest key's code, with bit 6 set while it is down. */
uint8_t et6226_read_key(const led_port *port);

/* TM1640 has up to sixteen digits. It gives no ACK, and has no keys. */
void tm1640_show(const led_port *port, const uint8_t *digits, int count);
void tm1640_set_display(const led_port *port, bool on, int step);

#endif
