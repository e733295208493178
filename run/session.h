/* One run: a simulation, and the capture, scenario or firmware that drives it. */
#ifndef SEGSIM_RUN_SESSION_H
#define SEGSIM_RUN_SESSION_H

#include "run/settings.h"
#include "scenario/scenario.h"

typedef struct session session;

/* Reads and checks every input, and opens the VCD. With no files, the caller drives the pins. */
session *session_open(const run_settings *settings, problem *why);

/* As above, with firmware that is already prepared, and that must outlive the session. */
session *session_open_with(const run_settings *settings, const firmware_image *image, problem *why);

segsim *session_sim(session *run);

/* The session's copy of what it was opened with. */
const run_settings *session_settings(const session *run);

/* The simulation's config: that of the settings, completed by the scenario and the board file. */
const segsim_config *session_config(const session *run);

/* The second source that the chip was named as, or NULL. */
const segsim_second_source *session_second_source(const session *run);

/* Adds an observer, which must outlive the session. Use this, and not segsim_observe(). */
void session_observe(session *run, const segsim_observer *observer);

/* Runs until `until_ps`, or until the inputs end if that is sooner. SEGSIM_NEVER runs them all. */
bool session_run(session *run, segsim_ps until_ps, problem *why);

bool session_ended(const session *run);

/* Once the inputs have ended: lets time, and any firmware, go on until `until_ps`. */
bool session_linger(session *run, segsim_ps until_ps, problem *why);

/* Ends the run, if it has not ended: firmware finishes its frame, and `expect_text` is judged. */
bool session_conclude(session *run, problem *why);

/* Whether a scenario or a capture was left before its end. */
bool session_unfinished(const session *run);

/* The scenario's expectations and `expect_text` (as line 0), from index 0; NULL past the last. */
const expectation *session_expectation(const session *run, size_t index);

/* Writes "file:line" for a finding's site. Returns false if that is unknown. */
bool session_locate(const session *run, uint64_t site, char *text, size_t size);

/* What the run was made from. Each is NULL if there is none. */
const char *session_scenario_path(const session *run);
const capture_info *session_capture(const session *run);
const firmware_image *session_firmware(const session *run);

/* What the firmware's verdict rests on, as it now stands; NULL if there is no firmware. */
const firmware_basis *session_basis(const session *run);

/* A hash of the bytes of every frame: equal for two runs that said the same. */
uint64_t session_digest(const session *run);

/* The end of what the firmware has printed. */
const char *session_serial(const session *run);

/* Ends the VCD. Returns false if it could not be written. */
bool session_close_vcd(session *run, problem *why);

/* As above, and frees the session. */
bool session_close(session *run, problem *why);

#endif
