/* One run: a simulation of each chip, and the capture, scenario or firmware that drives them. */
#ifndef SEGSIM_RUN_SESSION_H
#define SEGSIM_RUN_SESSION_H

#include "run/chips.h"
#include "scenario/target.h"

typedef struct session session;

/* Reads and checks every input, and opens the VCD. With no files, the caller drives the pins. */
session *session_open(const run_settings *settings, problem *why);

/* As above, with the firmware and the pins of a session that outlives it. That may be NULL. */
session *session_open_like(const run_settings *settings, const session *like, problem *why);

/* The session's copy of what it was opened with. */
const run_settings *session_settings(const session *run);

/* Chips are numbered from 0, and there is at least one. */
int session_chip_count(const session *run);
const run_chip *session_chip(const session *run, int chip);
segsim *session_sim(session *run, int chip);

/* Adds an observer, which must outlive the session. Use this, and not segsim_observe(). */
void session_observe(session *run, int chip, const segsim_observer *observer);

/* Runs until `until_ps`, or until the inputs end if that is sooner. SEGSIM_NEVER runs them all. */
bool session_run(session *run, segsim_ps until_ps, problem *why);

bool session_ended(const session *run);

/* Whether it is firmware that runs until it is stopped. */
bool session_is_endless(const session *run);

segsim_ps session_now(const session *run);

/* When the scenario's last step was done: SEGSIM_NEVER until it is, and 0 if there is none. */
segsim_ps session_scenario_end(const session *run);

/* For a caller that does, between two runs, what a scenario's steps would. */
target *session_target(session *run);
const board_circuit *session_circuit(const session *run);

/* Once the inputs have ended: lets time, and any firmware, go on until `until_ps`. */
bool session_linger(session *run, segsim_ps until_ps, problem *why);

/* Ends the run, if it has not ended: firmware finishes its frame, and the texts are judged. */
bool session_conclude(session *run, problem *why);

/* Whether a scenario or a capture was left before its end, or a run before its `for_ps`. */
bool session_unfinished(const session *run);

/* The scenario's expectations and then `expect_texts` (as line 0); NULL past the last. */
const expectation *session_expectation(const session *run, size_t index);

/* Writes "file:line" for a finding's site. Returns false if that is unknown. */
bool session_locate(const session *run, uint64_t site, char *text, size_t size);

/* What the run was made from. Each is NULL if there is none. */
const char *session_scenario_path(const session *run);
const char *session_scenario_text(const session *run);
const capture_info *session_capture(const session *run, int chip);
const firmware_image *session_firmware(const session *run);

/* What the firmware's verdict rests on, as it now stands; NULL if there is no firmware. */
const firmware_basis *session_basis(const session *run);

/* A hash of the bytes of every frame: equal for two runs that said the same. */
uint64_t session_digest(const session *run, int chip);

/* The end of what the firmware has printed. */
const char *session_serial(const session *run);

/* Ends the VCD. Returns false if it could not be written. */
bool session_close_vcd(session *run, problem *why);

/* A VCD that was not ended is discarded. */
void session_close(session *run);

#endif
