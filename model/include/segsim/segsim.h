/*
 * segsim: a simulation of a chip, its wires and its board of LEDs and keys, held to its datasheet.
 *
 *     segsim sim;
 *     segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET1651});
 *     segsim_drive(&sim, SEGSIM_DIO, SEGSIM_LOW);    // from the driver's pin functions
 *     ack = !segsim_read(&sim, SEGSIM_DIO);
 *     segsim_wait(&sim, SEGSIM_US(5));               // from its delay function
 *     segsim_check(&sim, &result);                   // the text, the findings and the verdict
 *
 * The caller owns the struct, and a copy of it is a snapshot. The library allocates nothing, does
 * no I/O and has no globals. Time passes only in segsim_wait() and segsim_replay().
 */
#ifndef SEGSIM_SEGSIM_H
#define SEGSIM_SEGSIM_H

#include "segsim/board.h"
#include "segsim/chip.h"
#include "segsim/private/sim.h"
#include "segsim/rules.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SEGSIM_VERSION "1.1.0"

typedef struct segsim segsim;

/* Powers the chip on at time 0. Returns NULL, or what is wrong with `config`. */
const char *segsim_init(segsim *sim, const segsim_config *config);

segsim_part segsim_part_of(const segsim *sim);
const segsim_board *segsim_board_of(const segsim *sim);

/* The host's side of the wires */

typedef enum segsim_drive_mode {
    SEGSIM_LOW,
    SEGSIM_HIGH,
    SEGSIM_RELEASE, /* an input, or an open-drain 1; every line starts so */
    SEGSIM_PULL_UP, /* released, with the host's own pull-up */
} segsim_drive_mode;

void segsim_drive(segsim *sim, segsim_pin line, segsim_drive_mode mode);

/* How the host is driving a line. */
segsim_drive_mode segsim_driven(const segsim *sim, segsim_pin line);

/* Changes all the lines in one instant, as a write to a port does. */
void segsim_drive_all(segsim *sim, const segsim_drive_mode modes[SEGSIM_BUS_PINS]);

/* Samples a line. The rules watch when this is done; to look unseen, use segsim_pins(). */
bool segsim_read(segsim *sim, segsim_pin line);

/*
 * The lines as the host's inputs have them, with line n in bit n. No rule sees this. A rising line
 * can differ from segsim_pins(), since the host and the chip each have a threshold of their own.
 */
uint32_t segsim_host_levels(const segsim *sim);

/* Changes the config's `host_volts` and `host_pullup_ohms`. */
void segsim_set_host(segsim *sim, double volts, double pullup_ohms);

/* Tags the calls that follow, for example with a line number. A finding keeps the tag. */
void segsim_set_site(segsim *sim, uint64_t site);

/* Time */

segsim_ps segsim_now(const segsim *sim);
void segsim_wait(segsim *sim, segsim_ps duration_ps);
void segsim_wait_until(segsim *sim, segsim_ps time_ps);

/*
 * When a bus line may next change by itself (a rise, an ACK, a key bit), for the chip or for the
 * host, or SEGSIM_NEVER.
 */
segsim_ps segsim_next_bus_change(const segsim *sim);

/* A recording, instead of a host */

/*
 * Gives the bus levels from `time_ps` on, as already resolved: they get no rise time, and the
 * chip's drive is compared with them. The first call gives the levels that the recording began
 * with.
 */
void segsim_replay(segsim *sim, segsim_ps time_ps, uint32_t levels);

/*
 * With `unknown_history`, nothing on two wires is judged before the first sure START or STOP. This
 * says that the recording begins between frames, so both lines falling in one sample are a START.
 */
void segsim_replay_from_idle(segsim *sim);

/*
 * How far a recorded time can be out; 0, the default, for exact times. It may be shortened later.
 * `estimated` says that it was worked out from the times, and not stated with them.
 */
void segsim_set_sample_period(segsim *sim, segsim_ps period_ps, bool estimated);

/* A recording of voltages, which the caller turns into levels */

typedef struct segsim_thresholds {
    double low_volts, high_volts; /* the datasheet's V_IL and V_IH */
    double switching_volts;       /* where the chip's inputs are taken to switch */
    double supply_volts;
} segsim_thresholds;

/* Of the config, only the chip, its supply and the readings count. */
segsim_thresholds segsim_input_thresholds(const segsim_config *config);

/*
 * Comes before the segsim_replay() in which `line` rises at `time_ps`. It left V_IL `lead_ps`
 * before that, and is under V_IH for `lag_ps` after it. This is held to marginal-edge.
 */
void segsim_replay_rise(segsim *sim, segsim_pin line, segsim_ps time_ps, segsim_ps lead_ps,
                        segsim_ps lag_ps);

/* A line that rose at `time_ps` settled at `volts`. This is held to logic-level and over-voltage.
 */
void segsim_replay_level(segsim *sim, segsim_pin line, segsim_ps time_ps, double volts);

/* A line that fell at `time_ps` settled at `volts`. Over V_IL, this breaks logic-level. */
void segsim_replay_low_level(segsim *sim, segsim_pin line, segsim_ps time_ps, double volts);

/* The keys, the supply and noise */

/* Return false, and do nothing, if the board lacks one of these SEGSIM_KEY bits. */
bool segsim_press(segsim *sim, uint64_t keys);
bool segsim_release(segsim *sim, uint64_t keys);

uint64_t segsim_pressed(const segsim *sim);

/* The keys as the chip meets them now, with bounce and ghosts. */
uint64_t segsim_contacts(const segsim *sim);

/* Switches the chip's supply. The host and the pull-ups stay on. */
void segsim_power(segsim *sim, bool on);
bool segsim_powered(const segsim *sim);

/* Inverts CLK for `width_ps`: now, or `width_ps` after the next `clocks` rising edges. */
void segsim_glitch(segsim *sim, unsigned clocks, segsim_ps width_ps);

/* Looking */

/* Every pin's level, or those below SEGSIM_PIN_COUNT; and when one may next change by itself. */
uint64_t segsim_wide_pins(segsim *sim);
uint32_t segsim_pins(segsim *sim);
segsim_ps segsim_next_change(segsim *sim);

/* When the slot under way ends, or the whole scan cycle. SEGSIM_NEVER if the scan is stopped. */
segsim_ps segsim_slot_end(segsim *sim);
segsim_ps segsim_scan_frame_end(segsim *sim);

void segsim_get_state(segsim *sim, segsim_state *state);

/* How long an LED has been lit in all. Its brightness is the rate at which this grows. */
segsim_ps segsim_on_time(segsim *sim, segsim_led led);

/* Whether the scan lights this LED, as the chip is now set. */
bool segsim_is_lit(segsim *sim, segsim_led led);

/* Whether this LED shows RAM that was never written, so that it could as well be lit as not. */
bool segsim_is_unknown(segsim *sim, segsim_led led);

enum { SEGSIM_TEXT_SIZE = 2 * SEGSIM_MAX_DIGITS + 1 };

/*
 * What the digits spell as the chip is now set, left to right: "12:3.4". A dark digit is a space,
 * and trailing spaces are dropped. An unknown shape or an unwritten byte is '?'. A shape that is
 * both a digit and a letter is the digit. Returns `text`.
 */
const char *segsim_text(segsim *sim, char text[SEGSIM_TEXT_SIZE]);

/* Whether the digits spell `text`, where a letter also matches the digit of its shape (S and 5). */
bool segsim_shows(segsim *sim, const char *text);

/*
 * The name of a built-in board on which the display would read better, or NULL; `text` gets what it
 * would spell. With `wanted`, that is one that shows it. Otherwise the text must be garbled here,
 * and there have no '?' and leave out no lit LED.
 */
const char *segsim_better_board(const segsim *sim, const char *wanted, char text[SEGSIM_TEXT_SIZE]);

/* The frame under way, or NULL. */
const segsim_frame *segsim_open_frame(const segsim *sim);

/* How many frames have had at least one whole byte. */
uint64_t segsim_frame_count(const segsim *sim);

/* An observer is called after the event. It may look, but must not drive or wait. */
typedef struct segsim_observer segsim_observer;
struct segsim_observer {
    void (*frame)(void *context, segsim *sim, const segsim_frame *frame); /* as it ends */
    void (*change)(void *context, segsim *sim); /* of the bus, the key contacts or the supply */
    bool scan_pins; /* call `change` for the grid and segment pins too: idle time then has a cost */
    void *context;
};

/* The observer must outlive its use. NULL ends it. */
void segsim_observe(segsim *sim, const segsim_observer *observer);

/* Readies a copy that was made in another process. It drops the observer. */
void segsim_relink(segsim *sim);

/* The verdict */

/*
 * Records a breach that only the host can see: SEGSIM_STUCK, SEGSIM_CRASH, SEGSIM_BUS_COLLISION,
 * SEGSIM_MISSING_SETUP, SEGSIM_ASSUMED_TIMING, SEGSIM_STRAPPING_PIN or SEGSIM_UNCHECKED_BUS.
 */
void segsim_report(segsim *sim, segsim_rule rule, const char *message);

/*
 * The rules that a host has broken so far, with rule n in bit n. This is cheap enough for every
 * edge, but lacks what is judged only by segsim_check().
 */
uint64_t segsim_broken_rules(const segsim *sim);

typedef struct segsim_result {
    bool ok;      /* no finding fails, and there was a frame to check */
    int failures; /* findings that fail */
    char text[SEGSIM_TEXT_SIZE];
    segsim_state state;
    uint64_t frame_count;
    segsim_ps bus_ps, longest_frame_ps; /* time inside those frames */
    int peak_ma, limit_ma;              /* in one grid; the limit is 0 if the datasheet has none */
    int finding_count, margin_count;
    segsim_finding findings[SEGSIM_RULE_COUNT]; /* errors first; then causes, and the earliest */
    segsim_margin margins[SEGSIM_TIMING_RULES];

    /*
     * 0, unless a recording is too coarse for any verdict: then the sample rate that it needs.
     * Clock pulses fell between its samples, so the text and the state may be wrong, and `ok` is
     * false.
     */
    double needed_hertz;
    segsim_excerpt excerpt;
} segsim_result;

/* Judges the run as if it ended now, once the lines have settled. Returns `result->ok`. */
bool segsim_check(const segsim *sim, segsim_result *result);

/* A rule's finding in a result, or NULL. */
const segsim_finding *segsim_found(const segsim_result *result, segsim_rule rule);

#ifdef __cplusplus
}
#endif
#endif
