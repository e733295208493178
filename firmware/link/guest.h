/*
 * The guest's side of the link: what a simulated MCU calls to reach the simulation. A port or an
 * emulator reads its settings, boots, and from then on passes time and moves pins:
 *
 *     const guest_settings *given = segsim_guest_connect();
 *     segsim_guest_boot(&(guest_mcu){.name = name, .volts = 5, .pullup_ohms = 35000});
 *     segsim_guest_wait(gpio_ps);
 *     segsim_guest_drive(SEGSIM_CLK, SEGSIM_LOW, GUEST_CALLER);
 *
 * Time is the simulation's, so it is not 0 at boot after a reset. It passes only in the
 * segsim_guest_wait calls, which block for as long as segsim holds the firmware back. All calls
 * come from one thread.
 *
 * The link sees to the rest: stdout is serial output, a fatal signal is a crash, and firmware that
 * exits with 0, or spins with no calls, idles.
 */
#ifndef SEGSIM_FIRMWARE_LINK_GUEST_H
#define SEGSIM_FIRMWARE_LINK_GUEST_H

#include "firmware/mcus.h"
#include "segsim/segsim.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GUEST_NAME_SIZE = 32, GUEST_PINS = 256, GUEST_NO_PIN = -1 };

/* What the user gave. An empty string and 0 mean the default. */
typedef struct guest_settings {
    char mcu[GUEST_NAME_SIZE];
    char pins[SEGSIM_BUS_PINS][GUEST_NAME_SIZE];
    char kp[GUEST_NAME_SIZE]; /* the pin that reads ET6226's DP/KP, if any */
    double clock_hertz;
    segsim_ps gpio_ps;
    segsim_ps boot_ps; /* negative for the default; the guest itself waits this out */
} guest_settings;

/* Whether segsim started this program. */
bool segsim_guest_is_hosted(void);

/*
 * Joins segsim, or exits with advice if segsim did not start this program. It may be called any
 * number of times, and should be called before the firmware's global constructors.
 */
const guest_settings *segsim_guest_connect(void);

/* The run is unusable (no such MCU or pin, a bad binary): segsim exits with 2 and this text. */
__attribute__((noreturn, format(printf, 1, 2))) void segsim_guest_refuse(const char *format, ...);

typedef struct guest_mcu {
    const char *name;
    const char *others[MOST_MCUS]; /* what --sweep should try, this one included; or none */
    double volts, pullup_ohms;
    bool is_assumed; /* neither the user nor the firmware has said which MCU it is */
} guest_mcu;

/*
 * Accepts the settings, and waits for power. Everything below needs this first. Power may
 * never come, so refuse bad settings before it.
 */
void segsim_guest_boot(const guest_mcu *mcu);

/* 2 or 3: how many lines the chip's bus has. */
int segsim_guest_bus_pins(void);

/* Time */

segsim_ps segsim_guest_now(void);
void segsim_guest_wait(segsim_ps duration_ps);
void segsim_guest_wait_until(segsim_ps time_ps);

/* As segsim_guest_wait_until(), but returns early, with true, as soon as segsim_guest_levels()
 * changes. */
bool segsim_guest_wait_for_bus(segsim_ps time_ps);

/* Until this time segsim_guest_levels() stays as it is, unless the guest drives, and no wait
 * blocks. */
segsim_ps segsim_guest_quiet_until(void);

/* The firmware has nothing more to do. Its pins stay as they are, and time goes on without it. */
__attribute__((noreturn)) void segsim_guest_idle(void);

/*
 * Sets what is done, in place of segsim_guest_idle(), when firmware spins with no calls at all. The
 * handler runs as a signal handler on top of that loop. It may pass time and run interrupts, and
 * return.
 */
void segsim_guest_on_spin(void (*handler)(void));

/* The bus */

/*
 * A site is where in the firmware something was done, or 0. In a host program it is a return
 * address, taken in the function that the firmware called.
 */
#define GUEST_CALLER ((uint64_t)(uintptr_t)__builtin_return_address(0))

/* These cost next to nothing when they change nothing. */
void segsim_guest_drive(segsim_pin line, segsim_drive_mode mode, uint64_t site);
void segsim_guest_drive_all(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site);

/* Samples a line, under the eyes of the rules. Sampling for ever inside a frame is `stuck`. */
bool segsim_guest_read(segsim_pin line, uint64_t site);

/* The lines' levels at the MCU's inputs, with line n in bit n. No rule sees this. */
uint32_t segsim_guest_levels(void);

/* Every pin of the chip, as from segsim_pins(). */
uint32_t segsim_guest_chip_pins(void);

/* For the advice that firmware gets if it never sends a frame. Pins count from 0 to GUEST_PINS. */

/* Gives a pin its name as --pins takes it. By default that is its number. */
void segsim_guest_name_pin(int pin, const char *name);

/* Says which pins the bus is on, or GUEST_NO_PIN. Call it again if they move. */
void segsim_guest_wire(const int pins[SEGSIM_BUS_PINS]);

/* Call it for every change of any pin, on the bus or not. */
void segsim_guest_note_pin(int pin, segsim_drive_mode mode);

/*
 * Who runs. From this the link finds an interrupt or a task that drives the bus in another's frame.
 * The edges that a peripheral makes by itself are GUEST_HARDWARE's.
 */
enum { GUEST_MAIN, GUEST_HARDWARE, GUEST_TASK = 0x100, GUEST_INTERRUPT = 0x8000 };

/* Takes one of the first two, or a number added to one of the others. Returns the one before. */
int segsim_guest_set_context(int context);

/*
 * A cost that is not known exactly is a range. The guest passes its slow end, and says how much of
 * that time the real MCU may not take. The link plays the quick end to a second chip, and a limit
 * that only that chip finds broken is `assumed-timing`.
 *
 * `figure` completes "..., if ": "a GPIO call takes 50 ns, not 200 ns; --gpio-time sets that". The
 * same words give the same number.
 */
int segsim_guest_name_doubt(const char *figure);
void segsim_guest_doubt(int doubt, segsim_ps spare_ps);

/* For the report. These three may also be called before segsim_guest_boot(). */

/* Call it again whenever the core's clock changes. */
void segsim_guest_set_clock(double hertz, bool assumed);

/* A whole sentence on what the verdict rests on. If it is said twice, it is kept once. */
__attribute__((format(printf, 1, 2))) void segsim_guest_assume(const char *format, ...);

/* Names something that is only stood in for: "Wi-Fi", "ADC1". */
__attribute__((format(printf, 1, 2))) void segsim_guest_stand_in(const char *format, ...);

/* The rest */

/* A finding of the guest's own (see segsim_report()), with its whole message. */
__attribute__((format(printf, 3, 4))) void segsim_guest_report(segsim_rule rule, uint64_t site,
                                                               const char *format, ...);

void segsim_guest_serial(const void *bytes, size_t size);

/* A fault of the firmware's that the guest has seen: the whole message of a `crash` finding. */
__attribute__((noreturn, format(printf, 2, 3))) void segsim_guest_crash(uint64_t site,
                                                                        const char *format, ...);

#ifdef __cplusplus
}
#endif
#endif
