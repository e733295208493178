/* The rules that need to know who drives the wires, and so cannot be seen in a recording. */
#ifndef SEGSIM_MODEL_RULES_WIRE_RULES_H
#define SEGSIM_MODEL_RULES_WIRE_RULES_H

#include "model/rules/breach.h"

/* slow-edge */
enum { LOST_PULSE, LOST_STB, LOST_START, LOST_STOP, STILL_RISING, FALSE_STOP, READ_LOW };

enum { KEY_BIT, ACK_BIT, BEFORE_FALL, STILL_DRIVEN }; /* early-sample */
enum { READ_BY_HOST = SEGSIM_BUS_PINS }; /* floating-line and marginal-edge; else the line */

void segsim_wire_rules_edge(segsim *sim, segsim_pin line, bool high, uint32_t events);
void segsim_wire_rules_end(segsim *sim);

/* What the host does, whether or not it makes an edge. */
void segsim_wire_rules_cut_short(segsim *sim, segsim_pin line);
void segsim_wire_rules_read(segsim *sim);

/* It reads DIO while it drives that line itself. */
void segsim_wire_rules_read_own_level(segsim *sim);
void segsim_wire_rules_driven_in_ack(segsim *sim, segsim_drive_mode mode);
void segsim_wire_rules_contention(segsim *sim, bool contending);

#endif
