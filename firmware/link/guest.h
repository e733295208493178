/*
 * The guest's side of the link: what a simulated MCU calls to reach the simulation. A port or an
 * emulator reads its settings, boots, and from then on passes time and moves pins:
 *
 *     const guest_settings *given = segsim_guest_connect();
 *     segsim_guest_boot(&(guest_mcu){.name = name, .volts = 5, .find_pin = find_pin, ...});
 *     segsim_guest_wait(gpio_ps);
 *     segsim_guest_set_pin(2, SEGSIM_LOW, GUEST_CALLER);
 *
 * A guest knows only its own pins. What is wired to them is in firmware/circuit/.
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

#include "firmware/circuit/pins.h"
#include "firmware/mcus.h"
#include "segsim/segsim.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GUEST_NAME_SIZE = PIN_NAME_SIZE, GUEST_PINS = MCU_PINS, GUEST_NO_PIN = NO_PIN };

/* What the user gave. An empty string and 0 mean the default. */
typedef struct guest_settings {
    char mcu[GUEST_NAME_SIZE];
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

    int (*find_pin)(const char *name);                     /* by any of its names; or NO_PIN */
    bool (*name_pin)(int pin, char name[GUEST_NAME_SIZE]); /* false if there is no such pin */
    const char *pin_examples;                              /* "2, A4 or PB0" */
    int usual_pins[SEGSIM_BUS_PINS]; /* where the bus is taken to be if no traffic tells */
} guest_mcu;

/*
 * Accepts the settings, and waits for power. Everything below needs this first. Power may
 * never come, so refuse bad settings before it.
 */
void segsim_guest_boot(const guest_mcu *mcu);

/* Time */

segsim_ps segsim_guest_now(void);
void segsim_guest_wait(segsim_ps duration_ps);
void segsim_guest_wait_until(segsim_ps time_ps);

/*
 * As segsim_guest_wait_until(), but returns early, with true, as soon as something outside moves a
 * pin or types on the serial port.
 */
bool segsim_guest_wait_for_change(segsim_ps time_ps);

/* Until this time no such thing happens, unless the guest drives, and no wait blocks. */
segsim_ps segsim_guest_quiet_until(void);

/* The scenario's date, now, in microseconds since 1970. */
int64_t segsim_guest_date_us(void);

/* The firmware has nothing more to do. Its pins stay as they are, and time goes on without it. */
__attribute__((noreturn)) void segsim_guest_idle(void);

/*
 * Sets what is done, in place of segsim_guest_idle(), when firmware spins with no calls at all. The
 * handler runs as a signal handler on top of that loop. It may pass time and run interrupts, and
 * return.
 */
void segsim_guest_on_spin(void (*handler)(void));

/* Pins. Each must be from 0 to GUEST_PINS. */

/*
 * A site is where in the firmware something was done, or 0. In a host program it is a return
 * address, taken in the function that the firmware called.
 */
#define GUEST_CALLER ((uint64_t)(uintptr_t)__builtin_return_address(0))

/* For every pin, wired or not. It costs next to nothing when it changes nothing. */
void segsim_guest_set_pin(int pin, segsim_drive_mode mode, uint64_t site);

/* For several pins in one instant: stage each, and then commit. */
void segsim_guest_stage_pin(int pin, segsim_drive_mode mode);
void segsim_guest_commit_pins(uint64_t site);

/*
 * Samples a pin, under the eyes of the rules. Sampling for ever inside a frame is `stuck`. A pin
 * that floats reads low, and the report says so.
 */
bool segsim_guest_read_pin(int pin, uint64_t site);

/* The same, unseen. */
bool segsim_guest_pin_level(int pin);
double segsim_guest_pin_volts(int pin);

/* Whether something outside can move the pin. That can change in any wait. */
bool segsim_guest_is_wired(int pin);

/* Gives the list of those, and returns its length. The list is good until the next call. */
int segsim_guest_wired_pins(const uint8_t **pins);

/* Whether a chip has one of its bus lines there, or its DIO. */
bool segsim_guest_is_bus_pin(int pin);
bool segsim_guest_is_data_pin(int pin);

/* An I2C peripheral has started on these pins. They get pull-ups, and the devices. */
void segsim_guest_use_i2c(int scl, int sda);

/* An SPI has. If a chip's DIO is on MOSI, it is joined to MISO too. */
void segsim_guest_use_spi(int mosi, int miso);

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

/*
 * The firmware is waiting for something, so quicker code would have saved it no more than this
 * since it last used the bus. Returns what it may then have saved.
 */
segsim_ps segsim_guest_limit_doubts(segsim_ps most_ps);

/* For the report. These three may also be called before segsim_guest_boot(). */

/* Call it again whenever the core's clock changes. */
void segsim_guest_set_clock(double hertz, bool assumed);

/* A whole sentence on what the verdict rests on. If it is said twice, it is kept once. */
__attribute__((format(printf, 1, 2))) void segsim_guest_assume(const char *format, ...);

/* Names something that is only stood in for: "Wi-Fi", "ADC1". */
__attribute__((format(printf, 1, 2))) void segsim_guest_stand_in(const char *format, ...);

/* The fault that follows is one of wiring that suits another MCU. A sweep then skips this one. */
void segsim_guest_note_misfit(void);

/* The rest */

/* A finding of the guest's own (see segsim_report()), with its whole message. */
__attribute__((format(printf, 3, 4))) void segsim_guest_report(segsim_rule rule, uint64_t site,
                                                               const char *format, ...);

/*
 * What holds the firmware up, which may yet end. If no frame ever comes, that finding says so.
 * `text` completes "it ": "waited on RCC->CR". An empty one takes it back.
 */
void segsim_guest_note_wait(uint64_t site, const char *text);

void segsim_guest_serial(const void *bytes, size_t size);

/* The next byte that the scenario has typed, or -1. They come all at once: the baud rate is yours.
 */
int segsim_guest_serial_input(void);

/* In a host program on an x86, after the boot: a division that faults there ends as on the MCU. */
void segsim_guest_divide_as(zero_division way);

/* In a host program, just before a crash: notes the calls that led here, for the finding's line. */
void segsim_guest_note_callers(void);

/* A fault of the firmware's that the guest has seen: the whole message of a `crash` finding. */
__attribute__((noreturn, format(printf, 2, 3))) void segsim_guest_crash(uint64_t site,
                                                                        const char *format, ...);

#ifdef __cplusplus
}
#endif
#endif
