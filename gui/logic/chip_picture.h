/* How a chip looks at one time: its state, its LEDs' brightness and its scan. */
#ifndef SEGSIM_GUI_CHIP_PICTURE_H
#define SEGSIM_GUI_CHIP_PICTURE_H

#include "gui/logic/brightness.h"
#include "gui/logic/scan_log.h"

/* An observer points into it, so it must not move. */
typedef struct chip_picture {
    segsim *sim;
    brightness_meter meter;
    scan_log scan;
    bool hides_unknown; /* a chip shows noise after power-on, but one that was running does not */
    bool multiplexed;   /* brightness is that of an instant, and not of whole scan cycles */
} chip_picture;

void chip_picture_begin(chip_picture *picture, segsim *sim, bool hides_unknown);

/* When the scan cycle under way ends. A scan that is stopped is given cycles all the same. */
segsim_ps chip_picture_cycle_end(const chip_picture *picture);

/* Brings the brightness up to date. */
void chip_picture_measure(chip_picture *picture, segsim_ps averaging_ps);

/* Takes the brightness and the scan that the chip would settle to, with no more traffic. */
void chip_picture_settle(chip_picture *picture);

#endif
