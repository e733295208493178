/* The edges of the random traffic: the two ends of a frame, its bytes, and noise. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_BUS_H
#define SEGSIM_RTL_COSIM_TRAFFIC_BUS_H

#include "rtl_cosim/traffic/host.h"

/* STB falls, or there is a START. */
void begin_frame(traffic *host);

/* Eight clocks and any ACK, as far as the host's `cut_clock`. A read leaves DIO released. */
void clock_byte(traffic *host, uint8_t byte, bool reads);

/* STB rises, or there is a STOP. */
void end_frame(traffic *host);

/* Any line, any way, and often two in one instant. */
void send_noise(traffic *host);

#endif
