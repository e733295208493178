/* What must be known of a Thumb instruction to time it and to follow it. Unicorn carries it out. */
#ifndef SEGSIM_MCU_STM32_INSTRUCTION_H
#define SEGSIM_MCU_STM32_INSTRUCTION_H

#include "mcu/stm32/core.h"

enum instruction_trait {
    JUMPS = 1 << 0,       /* it writes the PC */
    DECIDES = 1 << 1,     /* what comes next depends on a value */
    INDIRECT = 1 << 2,    /* its target is not written in it */
    CALLS = 1 << 3,       /* BL, BLX */
    LOADS = 1 << 4,       /* from the address in `base` */
    SINGLE = 1 << 5,      /* a load of one register, which the next load can overlap */
    NEEDS_WORDS = 1 << 6, /* it faults unless `base` is a multiple of 4 */
    FLOATS = 1 << 7,      /* it needs the FPU */
    UNMASKS = 1 << 8,     /* it may let a pending exception in */
    IF_THEN = 1 << 9,     /* IT */
    WAITS_FOR_INTERRUPT = 1 << 10,
    WAITS_FOR_EVENT = 1 << 11,
    SENDS_EVENT = 1 << 12,
    YIELDS = 1 << 13,
    DIVIDES = 1 << 14,      /* by `base` */
    TAKES_HANDLE = 1 << 15, /* it begins a function: see handles.h */
};

enum { REGISTER_SP = 13, REGISTER_LR, REGISTER_PC, NO_REGISTER };

typedef struct instruction {
    uint16_t traits;
    uint8_t size;                      /* in bytes; 0 until it has been decoded */
    uint8_t quick_cycles, slow_cycles; /* with no wait state, and before any jump's refill */
    uint8_t words;        /* that it loads or stores; of IT, the instructions that it governs */
    uint8_t base, target; /* registers; the second is the one that it loads */
} instruction;

void instruction_start(void);
instruction instruction_decode(const uint8_t bytes[4], uint32_t address);

uc_arm_reg instruction_unicorn_register(int number);

/* How an instruction treats the value in one register. */
typedef struct register_use {
    bool is_read, is_kept;
    uint32_t bits; /* those that can have any effect, if it is read */
    uint8_t copy;  /* the register to which it only passes them on, or NO_REGISTER */
    uint8_t shift; /* how far down it moves them there */
} register_use;

/* For the instruction that is about to be carried out. */
register_use instruction_use_of(const uint8_t bytes[4], uint32_t address, int number);

/* What keeps an instruction's results linear in its inputs, for counting.h. */
typedef struct linear_terms {
    uint16_t fixed_registers; /* register n in bit n; they must not change */
    uint8_t sign_bit;         /* of the narrowest value that it handles */
    /* CMP and CMN work out left + sign * right, and keep only its flags. Otherwise `sign` is 0. */
    int sign;
    uint8_t left, right; /* NO_REGISTER is a constant: */
    uint32_t constant;
} linear_terms;

linear_terms instruction_linear_terms(const uint8_t bytes[4], uint32_t address);

#endif
