/* The demo's end of the bus: the example drivers, recorded, for any of the chips. */
#ifndef SEGSIM_GUI_DEMO_FIRMWARE_H
#define SEGSIM_GUI_DEMO_FIRMWARE_H

#include "gui/logic/demo_pattern.h"
#include "gui/logic/pin_recording.h"

/* At most there is a mode for each count of grids, and one with seven segments. */
enum { DEMO_MODES = SEGSIM_MAX_GRIDS + 1, DEMO_BRIGHTEST = 8 };

typedef struct demo_screen {
    demo_mode mode;
    int brightness; /* 0 for off, and then the chip's steps from the dimmest */
    uint16_t grids[SEGSIM_MAX_GRIDS];
} demo_screen;

/* Lists a part's display modes, and returns how many there are. */
int demo_list_modes(segsim_part part, demo_mode modes[DEMO_MODES]);

/* Sends what differs from `before`, which is NULL after power-on. */
void demo_send(pin_recording *recording, const demo_screen *before, const demo_screen *after);

/* The SEGSIM_KEY bits that the chip says are pressed. */
uint64_t demo_read_keys(pin_recording *recording);

#endif
