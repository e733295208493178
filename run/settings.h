/* What a run is to be. Zero and NULL mean the default. The caller keeps what it points to. */
#ifndef SEGSIM_RUN_SETTINGS_H
#define SEGSIM_RUN_SETTINGS_H

#include "firmware/link/firmware.h"
#include "run/outputs.h"
#include "scenario/hardware.h"
#include "traces/capture.h"

enum { RUN_MOST_FILES = 256 };

/* What the files may be. A file's name tells its kind, as far as this leaves a choice. */
typedef enum accepted_inputs {
    ACCEPT_ANY,
    ACCEPT_CAPTURE,
    ACCEPT_SCENARIO_OR_FIRMWARE,
} accepted_inputs;

/* Hears of each slow stage in opening a run, and now and then within one. False gives up. */
typedef struct run_progress {
    bool (*tell)(void *context, const char *doing);
    void *context;
} run_progress;

typedef struct run_settings {
    const char *name; /* for JUnit's cases that are about the run as a whole ("run") */

    const char *files[RUN_MOST_FILES]; /* "-" is standard input; with none, the caller drives */
    size_t file_count;
    accepted_inputs accepted;

    hardware parts;
    segsim_config config;      /* all but the chip. A board here replaces any that is named */
    capture_options capture;   /* all but the paths, and what is a chip's own */
    bool from_power_on;        /* the capture begins then */
    firmware_options firmware; /* all but the files */
    bool has_boot_time; /* `firmware.boot_ps` counts only with this, as 0 is a boot time too */

    /* The name of an option that is for that kind of input, to refuse it if there is none. */
    const char *needs_capture, *needs_firmware;

    segsim_ps for_ps; /* the run lasts at least this long */
    bool open_ended;  /* without that, firmware alone runs until it is stopped, not for 2 s */
    bool will_sweep;  /* so the inputs must bear reading again */

    const char *const *expect_texts; /* on the displays at the end: "1234" or "left=1234" */
    size_t expect_text_count;
    output_paths outputs;
    run_progress progress;
} run_settings;

#endif
