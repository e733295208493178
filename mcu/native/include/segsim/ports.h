/*
 * Puts a simulation of your own under a port, so that a test can call a driver and look at the
 * chip:
 *
 *     segsim sim;
 *     segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET1651});
 *     segsim_attach(&sim, &(segsim_mcu){.name = "esp32", .clk = "18", .dio = "19"});
 *     display_show(1234);                 // the driver, which calls digitalWrite() and so on
 *     segsim_detach();
 *     segsim_check(&sim, &result);
 *
 * Link with one of segsim::arduino, segsim::stm32, segsim::esp_idf and segsim::pico. A program that
 * calls segsim_attach() keeps its own main() and command line. There is one MCU in a program.
 */
#ifndef SEGSIM_PORTS_H
#define SEGSIM_PORTS_H

#include "segsim/segsim.h"

#ifdef __cplusplus
extern "C" {
#endif

/* In every field, zero means the default. */
typedef struct segsim_mcu {
    const char *name;                 /* as --mcu */
    const char *clk, *dio, *stb, *kp; /* as --pins */
    double clock_hertz;               /* as --mcu-clock */
    segsim_ps gpio_ps;                /* as --gpio-time */
} segsim_mcu;

/*
 * Wires the MCU to the simulation, and waits out its boot time. Pins keep the modes that global
 * constructors gave them. `mcu` may be NULL. Returns NULL, or what is wrong with it.
 */
const char *segsim_attach(segsim *sim, const segsim_mcu *mcu);

/* Leaves the simulation as it is, and resets the MCU's pins and interrupts for the next test. */
void segsim_detach(void);

#ifdef __cplusplus
}
#endif
#endif
