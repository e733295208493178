/* A guest as a process: started, listened to, watched for silence, and stopped. */
#ifndef SEGSIM_FIRMWARE_LINK_PROCESS_H
#define SEGSIM_FIRMWARE_LINK_PROCESS_H

#include <sys/types.h>

#include "firmware/link/channel.h"
#include "support/problem.h"

/* All zero is no process. */
typedef struct guest_process {
    pid_t pid; /* 0 once it has ended */
    int socket;
    channel *shared; /* outlasts the process, until segsim_process_close() */
    channel_mcu mcu;
    int status; /* as from waitpid(), once it has ended */
    bool hung;  /* it was ended for giving no sign of life */
} guest_process;

/* Starts a guest and waits until it has booted. `name` is for messages. */
bool segsim_process_start(guest_process *guest, const char *program, const char *argument,
                          const char *name, const guest_settings *settings, problem *why);

/*
 * Waits for the guest to send a message, and gives it. Returns false if it has ended instead. Time
 * that the guest passes is a sign of life only up to its deadline.
 */
bool segsim_process_listen(guest_process *guest, segsim_ps deadline_ps, uint8_t *message);

void segsim_process_answer(guest_process *guest);

/* Copies what the guest said as it ended. */
void segsim_process_end_reason(const guest_process *guest, char *text, size_t size);

bool segsim_process_exited_cleanly(const guest_process *guest);

/* Says how a guest ended that did not choose to: "aborted", "exited with status 3". */
void segsim_process_describe_end(const guest_process *guest, char *text, size_t size);

void segsim_process_kill(guest_process *guest);
void segsim_process_close(guest_process *guest);

#endif
