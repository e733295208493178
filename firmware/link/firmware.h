/*
 * Runs firmware in a simulation. The firmware lives in a process of its own, the guest, so that
 * nothing it does can harm segsim. For each interval of time the guest gets a snapshot of the
 * simulation to answer its reads, and logs what it does to the pins; the log is then played in the
 * real simulation.
 */
#ifndef SEGSIM_FIRMWARE_LINK_FIRMWARE_H
#define SEGSIM_FIRMWARE_LINK_FIRMWARE_H

#include "firmware/circuit/wiring.h"
#include "firmware/link/phrases.h"
#include "segsim/segsim.h"
#include "support/problem.h"

/* How sources run: on a port, or as the real compiler's machine code on an emulator. */
typedef enum engine_choice { ENGINE_AUTO, ENGINE_NATIVE, ENGINE_BINARY } engine_choice;

/* What the user gave. NULL and 0 mean the default. */
typedef struct firmware_options {
    const char *const *files; /* sources, or one .elf or .hex, or one program built on the ports */
    size_t file_count;
    const char *const *libraries; /* --library DIR */
    size_t library_count;
    const char *const *defines; /* --define NAME[=VALUE] */
    size_t define_count;
    const char *mcu;         /* --mcu: one of mcus.h, or for a binary a simavr core */
    double clock_hertz;      /* --mcu-clock */
    segsim_ps gpio_ps;       /* --gpio-time */
    segsim_ps boot_ps;       /* --boot-time; negative for the default */
    const char *environment; /* --env: of a platformio.ini */
    segsim_ps run_ps;        /* how long the run is to last, if that is known */
    engine_choice engine;    /* --engine */
    bool other_optimisation; /* a native build keeps the delay loops that its vendor's would drop,
                                or drops those that it would keep */
} firmware_options;

/* Firmware that is ready to start, any number of times. */
typedef struct firmware_image firmware_image;

/* For a program that is known to be built on the ports. See project/prepare.h for any other. */
firmware_image *segsim_firmware_prepare_program(const char *path, const firmware_options *options,
                                                problem *why);

/* As above, for the program that is running. */
firmware_image *segsim_firmware_prepare_self(const firmware_options *options, problem *why);

/* The MCU that it will run on. */
const char *segsim_firmware_mcu(const firmware_image *image);

/* The MCUs that a sweep should try, from index 0; NULL past the last. */
const char *segsim_firmware_other_mcu(const firmware_image *image, int index);

/* The name of the build that `other_optimisation` would change it to, or NULL if there is none. */
const char *segsim_firmware_other_build(const firmware_image *image);

/* Writes "file:line" for a finding's site. Returns false if that is unknown. */
bool segsim_firmware_locate(const firmware_image *image, uint64_t site, char *text, size_t size);

void segsim_firmware_discard(firmware_image *image);

typedef struct firmware firmware;

/*
 * Powers the MCU on, at the chips' present time. There is one of `sims` for each of the wiring's
 * chips, and from now on only these calls may move their time. If the wiring is open, this is a
 * trial run: see below.
 */
firmware *segsim_firmware_start(const firmware_image *image, const firmware_wiring *wiring,
                                segsim *const sims[], problem *why);

/*
 * Runs until the chips' time is `until_ps`. A crash is a finding of the first chip's, after
 * which time goes on without the firmware. Returns false only if the run itself is unusable.
 */
bool segsim_firmware_run(firmware *running, segsim_ps until_ps, problem *why);

/* Runs a little further if a frame is under way, so that a look at the chip finds it whole. */
bool segsim_firmware_finish_frame(firmware *running, problem *why);

/* At the end of a run: finishes the frame, and reports `stuck` if that is what the firmware is. */
bool segsim_firmware_conclude(firmware *running, problem *why);

/* Whether a chip has had a whole byte, even if its frame has not ended. */
bool segsim_firmware_has_sent_a_byte(const firmware *running, int chip);

/* What only the end of a run can settle. */
typedef struct end_finding {
    segsim_rule rule;
    uint64_t site;
    segsim_ps time_ps;
    bool voids_the_run; /* the conclusion would fail with this message, and give no verdict */
    char message[400];
} end_finding;

/* What a conclusion would say of a chip now, for a run that has no end. They change nothing. */
bool segsim_firmware_seems_stuck(firmware *running, int chip, end_finding *found);
bool segsim_firmware_has_another_bus(firmware *running, int chip, end_finding *found);

/* Resets the MCU, but not the chip: the pins are released, and the firmware boots again. */
bool segsim_firmware_reset(firmware *running, problem *why);

/* Puts a level on one of the MCU's pins, which is named as for --pins. */
bool segsim_firmware_set_pin(firmware *running, const char *pin, pin_input input, problem *why);

/* Types into the MCU's serial port. It fails if the firmware has left 64 KiB unread. */
bool segsim_firmware_type(firmware *running, const char *bytes, size_t size, problem *why);

/* For the clock chips, and for network time. */
void segsim_firmware_set_date(firmware *running, int64_t seconds_since_1970);

/*
 * Finding the pins. While segsim_wiring_is_open(), make a trial run, on chips that are then thrown
 * away, and call this after it. A trial stops its firmware once it has heard enough, and the caller
 * may stop there too. The real run then equals one that was given those pins.
 */
bool segsim_firmware_find_pins(firmware *running, firmware_wiring *wiring, problem *why);
bool segsim_firmware_has_heard_enough(const firmware *running);

/* What the firmware has printed since the last call. It lasts until the next call on `running`. */
const char *segsim_firmware_take_serial(firmware *running, size_t *size);

/* Each different `missing-setup` message, with its first site. The finding has only the first. */
typedef struct omission_list {
    phrase_list messages;
    uint64_t sites[MOST_PHRASES];
} omission_list;

/* What a verdict rests on. */
typedef struct firmware_basis {
    const char *engine; /* "native", "avr" or "stm32" */
    const char *mcu;
    double hertz; /* of the core, as it now is; 0 if the guest has not said */
    bool mcu_is_assumed, clock_is_assumed;
    firmware_wiring wiring;  /* with every pin named, and where each chip's came from */
    phrase_list assumptions; /* whole sentences */
    phrase_list stand_ins;   /* the names of what was only stood in for */
    omission_list omissions;
    bool is_misfit; /* the firmware failed as it is wired for another MCU */
} firmware_basis;

/* It lasts as long as `running`, and is brought up to date by each call. */
const firmware_basis *segsim_firmware_basis(firmware *running);

void segsim_firmware_stop(firmware *running);

#endif
