/* A program on the ports that is run directly is its own segsim: it starts itself as the guest. */
#ifndef SEGSIM_MCU_NATIVE_STANDALONE_STANDALONE_H
#define SEGSIM_MCU_NATIVE_STANDALONE_STANDALONE_H

#include "mcu/native/virtual_mcu/state.h"

/* Runs this program by its own command line, and gives the exit status. `segsim run` omits it. */
int segsim_run_standalone(int argc, char **argv) VMCU_WEAK;

#endif
