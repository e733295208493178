/* What the random frames hold: their commands, their data and their lengths. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_FRAMES_H
#define SEGSIM_RTL_COSIM_TRAFFIC_FRAMES_H

#include "rtl_cosim/traffic/host.h"

/* A frame of any kind. It may be cut short, or lack its beginning or its end. */
void send_any_frame(traffic *host);

/* A whole frame that leaves the keys scanned, and the chip asleep if it can sleep. */
void send_key_trial_frame(traffic *host);

/* A whole `48 00`, which turns off the display and the keys of ET6226 and TM1650. */
void send_disable_frame(traffic *host);

#endif
