#include "mcu/avr/instructions.h"

enum { C = 0x01, Z = 0x02, N = 0x04, V = 0x08, S = 0x10, H = 0x20, T = 0x40 };
enum { LOGIC = Z | N | V | S, SHIFT = LOGIC | C, SUM = SHIFT | H };

/* clang-format off */
static const instruction instructions[] = {
    {0xffff, 0x0000, NOTHING,          NO_OPERANDS,   0,     0},     /* NOP */
    {0xffff, 0x95a8, NOTHING,          NO_OPERANDS,   0,     0},     /* WDR */
    {0xf000, 0xc000, NOTHING,          NO_OPERANDS,   0,     0},     /* RJMP */
    {0xfe0e, 0x940c, NOTHING,          NO_OPERANDS,   0,     0},     /* JMP */
    {0xfc00, 0x9800, NOTHING,          NO_OPERANDS,   0,     0},     /* CBI, SBIC, SBI, SBIS */
    {0xfc00, 0x0c00, ADD,              TWO_REGISTERS, 0,     SUM},
    {0xfc00, 0x1c00, ADD,              TWO_REGISTERS, C,     SUM},
    {0xfc00, 0x1800, SUBTRACT,         TWO_REGISTERS, 0,     SUM},
    {0xfc00, 0x0800, SUBTRACT,         TWO_REGISTERS, C | Z, SUM},
    {0xf000, 0x5000, SUBTRACT,         CONSTANT,      0,     SUM},
    {0xf000, 0x4000, SUBTRACT,         CONSTANT,      C | Z, SUM},
    {0xfc00, 0x1400, COMPARE,          TWO_REGISTERS, 0,     SUM},
    {0xfc00, 0x0400, COMPARE,          TWO_REGISTERS, C | Z, SUM},
    {0xf000, 0x3000, COMPARE,          CONSTANT,      0,     SUM},
    {0xfc00, 0x2400, EXCLUSIVE_OR,     TWO_REGISTERS, 0,     LOGIC},
    {0xf400, 0x2000, COMPUTE,          TWO_REGISTERS, 0,     LOGIC}, /* AND, OR */
    {0xe000, 0x6000, COMPUTE,          CONSTANT,      0,     LOGIC}, /* ORI, ANDI */
    {0xfe0f, 0x9400, COMPUTE,          ONE_REGISTER,  0,     SHIFT}, /* COM */
    {0xfe0f, 0x9401, COMPUTE,          ONE_REGISTER,  0,     SUM},   /* NEG */
    {0xfe0f, 0x9402, COMPUTE,          ONE_REGISTER,  0,     0},     /* SWAP */
    {0xfe0f, 0x9403, COMPUTE,          ONE_REGISTER,  0,     LOGIC}, /* INC */
    {0xfe0f, 0x940a, COMPUTE,          ONE_REGISTER,  0,     LOGIC}, /* DEC */
    {0xfe0f, 0x9405, COMPUTE,          ONE_REGISTER,  0,     SHIFT}, /* ASR */
    {0xfe0f, 0x9406, COMPUTE,          ONE_REGISTER,  0,     SHIFT}, /* LSR */
    {0xfe0f, 0x9407, COMPUTE,          ONE_REGISTER,  C,     SHIFT}, /* ROR */
    {0xfe08, 0xf800, COMPUTE,          ONE_REGISTER,  T,     0},     /* BLD */
    {0xfe00, 0x9600, COMPUTE,          REGISTER_PAIR, 0,     SHIFT}, /* ADIW, SBIW */
    {0xfc00, 0x9c00, MULTIPLY,         TWO_REGISTERS, 0,     C | Z},
    {0xfc00, 0x2c00, MOVE,             TWO_REGISTERS, 0,     0},
    {0xff00, 0x0100, MOVE,             TWO_PAIRS,     0,     0},
    {0xf000, 0xe000, MOVE,             CONSTANT,      0,     0},
    {0xf800, 0xb000, LOAD,             IO_ADDRESS,    0,     0},
    {0xf800, 0xb800, STORE,            IO_ADDRESS,    0,     0},
    {0xfe0f, 0x9000, LOAD,             DIRECT,        0,     0},
    {0xfe0f, 0x9200, STORE,            DIRECT,        0,     0},
    {0xfe0f, 0x900f, LOAD,             STACK,         0,     0},
    {0xfe0f, 0x920f, STORE,            STACK,         0,     0},
    {0xfe0c, 0x9004, LOAD_PROGRAM,     ONE_REGISTER,  0,     0},
    {0xfe00, 0x9000, LOAD,             POINTER,       0,     0},
    {0xfe00, 0x9200, STORE,            POINTER,       0,     0},
    {0xd200, 0x8000, LOAD,             DISPLACED,     0,     0},
    {0xd200, 0x8200, STORE,            DISPLACED,     0,     0},
    {0xff0f, 0x9408, CHANGE_FLAG,      NO_OPERANDS,   0,     0},
    {0xfe08, 0xfa00, COPY_BIT_TO_FLAG, ONE_REGISTER,  0,     T},
    {0xf800, 0xf000, BRANCH,           NO_OPERANDS,   0,     0},
    {0xfc08, 0xfc00, SKIP_ON_BIT,      ONE_REGISTER,  0,     0},
    {0xfc00, 0x1000, SKIP_IF_EQUAL,    TWO_REGISTERS, 0,     0},
    {0xffef, 0x9409, JUMP_TO_Z,        NO_OPERANDS,   0,     0},
    {0xffef, 0x9509, CALL_Z,           NO_OPERANDS,   0,     0},
    {0xfe0e, 0x940e, CALL,             NO_OPERANDS,   0,     0},
    {0xf000, 0xd000, CALL,             NO_OPERANDS,   0,     0},
    {0xffff, 0x9508, RETURN,           NO_OPERANDS,   0,     0},
    {0x0000, 0x0000, UNLISTED,         NO_OPERANDS,   0,     0},
};
/* clang-format on */

const instruction *instruction_of(uint16_t opcode)
{
    static uint8_t rows_plus_one[1 << 16];
    if (!rows_plus_one[opcode]) {
        int row = 0;
        while ((opcode & instructions[row].mask) != instructions[row].bits)
            row++;
        rows_plus_one[opcode] = (uint8_t)(row + 1);
    }
    return &instructions[rows_plus_one[opcode] - 1];
}

int instruction_target(const instruction *kind, uint16_t opcode)
{
    switch (kind->operands) {
    case CONSTANT:
        return 16 + (opcode >> 4 & 0x0f);
    case REGISTER_PAIR:
        return 24 + (opcode >> 3 & 0x06);
    case TWO_PAIRS:
        return opcode >> 3 & 0x1e;
    default:
        return opcode >> 4 & 0x1f;
    }
}

int instruction_source(const instruction *kind, uint16_t opcode)
{
    switch (kind->operands) {
    case TWO_REGISTERS:
        return (opcode >> 5 & 0x10) | (opcode & 0x0f);
    case REGISTER_PAIR:
        return instruction_target(kind, opcode) + 1;
    case TWO_PAIRS:
        return opcode << 1 & 0x1e;
    default:
        return -1;
    }
}
