/*
 * Runs the firmware, and skips the turns of a loop that only waits. The skip is exact: when the
 * next event happens, every register and byte is as it would have been.
 *
 * A turn is watched as it runs. If it leaves the MCU as it found it, and every I/O register that it
 * used has vouched for itself, the turns that follow must be the same. delay() and micros() read a
 * count that differs at each turn, which is what count_flow.h allows for. A loop that only counts
 * a register down, as _delay_ms() does, is known by its instructions.
 *
 * SEGSIM_AVR_NO_SKIP in the environment has every instruction executed.
 */
#ifndef SEGSIM_MCU_AVR_IDLE_H
#define SEGSIM_MCU_AVR_IDLE_H

void idle_restart(void);

/* Executes one instruction or more, and none that begins after the next event is due. */
void idle_run(void);

/* Something else is about to move the core. */
void idle_disturb(void);

#endif
