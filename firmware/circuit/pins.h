/* How an MCU's pins are numbered and named, and what can be put on one from outside. */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_PINS_H
#define SEGSIM_FIRMWARE_CIRCUIT_PINS_H

#include "segsim/part.h"

/* Each engine numbers its pins as it likes, from 0. */
enum { MCU_PINS = 256, NO_PIN = -1, NO_CHIP = -1, PIN_NAME_SIZE = 32 };

/* A chip's pins are its bus lines, and then ET6226's DP/KP, which the MCU may read. */
enum { MOST_CHIPS = 8, CHIP_KP = SEGSIM_BUS_PINS, CHIP_PINS };

typedef enum pin_input_kind { INPUT_RELEASED, INPUT_LOW, INPUT_HIGH, INPUT_VOLTS } pin_input_kind;

/* The MCU's own output is stronger than this, and its pull-up weaker. */
typedef struct pin_input {
    pin_input_kind kind;
    double volts;
} pin_input;

/* What an MCU's pins are called. */
typedef struct pinout {
    char names[MCU_PINS][PIN_NAME_SIZE]; /* as --pins takes them; empty for no such pin */
    char examples[64];                   /* "2, A4 or PB0" */
    int usual[SEGSIM_BUS_PINS];          /* where the bus is taken to be if no traffic tells */
} pinout;

#endif
