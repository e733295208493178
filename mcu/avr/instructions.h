/* What each instruction reads and writes. */
#ifndef SEGSIM_MCU_AVR_INSTRUCTIONS_H
#define SEGSIM_MCU_AVR_INSTRUCTIONS_H

#include <stdint.h>

typedef enum operands {
    NO_OPERANDS,
    ONE_REGISTER,  /* Rd */
    TWO_REGISTERS, /* Rd, Rr */
    CONSTANT,      /* Rd from 16, K */
    REGISTER_PAIR, /* of ADIW and SBIW */
    TWO_PAIRS,     /* of MOVW */
    IO_ADDRESS,
    DIRECT, /* the address is the next word */
    DISPLACED,
    POINTER,
    STACK,
} operands;

typedef enum operation {
    UNLISTED,
    NOTHING, /* to a working register, RAM or a flag */
    ADD,
    SUBTRACT,
    COMPARE,
    EXCLUSIVE_OR,
    COMPUTE, /* anything else that changes Rd */
    MULTIPLY,
    MOVE,
    LOAD,
    STORE,
    LOAD_PROGRAM,
    CHANGE_FLAG,
    COPY_BIT_TO_FLAG,
    BRANCH,
    SKIP_ON_BIT,
    SKIP_IF_EQUAL,
    JUMP_TO_Z,
    CALL,
    CALL_Z,
    RETURN,
} operation;

typedef struct instruction {
    uint16_t mask, bits;
    operation operation;
    operands operands;
    uint8_t flags_read, flags_written; /* as they lie in SREG */
} instruction;

/* Those that a loop has no use for, such as SLEEP and SPM, are UNLISTED. */
const instruction *instruction_of(uint16_t opcode);

/* The numbers of its registers. The second is -1 if it has none. */
int instruction_target(const instruction *kind, uint16_t opcode);
int instruction_source(const instruction *kind, uint16_t opcode);

static inline uint8_t instruction_constant(uint16_t opcode)
{
    return (uint8_t)((opcode >> 4 & 0xf0) | (opcode & 0x0f));
}

#endif
