#include "mcu/avr/sampling.h"

#include <string.h>

enum { LOOK_AHEAD = 12, REGISTERS = 32 };

/* The registers, as the next few instructions would leave them. */
typedef struct preview {
    avr_flashaddr_t address;
    uint8_t registers[REGISTERS];
    int holder;         /* the register that has the port's byte */
    uint8_t origins[8]; /* for each of its bits, that bit's mask in the port, or 0 */
} preview;

typedef enum verdict { GO_ON, MASKED, LOST } verdict;

static uint16_t fetch(preview *view)
{
    view->address += 2;
    return core_opcode(view->address - 2);
}

static uint8_t origins_of(const preview *view, unsigned mask)
{
    uint8_t bits = 0;
    for (int bit = 0; bit < 8; bit++)
        bits |= mask >> bit & 1 ? view->origins[bit] : 0;
    return bits;
}

/* Bit n takes what bit n + `places` had. Bits wrap round only for SWAP. */
static verdict shift(preview *view, int places, bool wraps)
{
    uint8_t before[8];
    memcpy(before, view->origins, sizeof before);
    for (int bit = 0; bit < 8; bit++) {
        int from = bit + places;
        view->origins[bit] = wraps || (from >= 0 && from < 8) ? before[from & 7] : 0;
    }
    return GO_ON;
}

static verdict load(preview *view, int target, uint8_t value)
{
    view->registers[target] = value;
    return target == view->holder ? LOST : GO_ON;
}

static unsigned pointer(const preview *view, int low_register)
{
    return view->registers[low_register] | (unsigned)view->registers[low_register + 1] << 8;
}

/* The instructions that a compiler puts between a read and its mask, to fetch that mask. */
static verdict fetch_operand(preview *view, uint16_t opcode, int target)
{
    const uint8_t *memory = core->data;
    if ((opcode & 0xd200) == 0x8000) { /* LD, LDD with Y or Z */
        unsigned offset = (opcode >> 8 & 0x20) | (opcode >> 7 & 0x18) | (opcode & 7);
        unsigned base = pointer(view, opcode & 8 ? R_YL : R_ZL);
        return load(view, target, memory[(uint16_t)(base + offset)]);
    }
    if ((opcode & 0xfe0f) == 0x900c) /* LD with X */
        return load(view, target, memory[pointer(view, R_XL)]);
    if ((opcode & 0xfe0f) == 0x9000) /* LDS */
        return load(view, target, memory[fetch(view)]);
    if ((opcode & 0xff00) == 0x0100) { /* MOVW */
        int to = opcode >> 3 & 0x1e;
        int from = opcode << 1 & 0x1e;
        memmove(view->registers + to, view->registers + from, 2);
        return (view->holder & ~1) == to || (view->holder & ~1) == from ? LOST : GO_ON;
    }
    return opcode == 0 ? GO_ON : LOST; /* NOP */
}

static verdict step(preview *view, uint8_t *mask)
{
    uint16_t opcode = fetch(view);
    int target = opcode >> 4 & 0x1f;
    int source = (opcode >> 5 & 0x10) | (opcode & 0x0f);
    int upper_target = 16 + (opcode >> 4 & 0x0f);
    uint8_t constant = (uint8_t)((opcode >> 4 & 0xf0) | (opcode & 0x0f));
    bool on_holder = target == view->holder;

    if ((opcode & 0xf000) == 0x7000 && upper_target == view->holder) { /* ANDI */
        *mask = constant;
        return MASKED;
    }
    if ((opcode & 0xfc00) == 0x2000 && on_holder != (source == view->holder)) { /* AND */
        *mask = view->registers[on_holder ? source : target];
        return MASKED;
    }
    if (opcode >= 0xfa00 && on_holder) { /* BST, SBRC, SBRS */
        *mask = (uint8_t)(1U << (opcode & 7));
        return MASKED;
    }
    if ((opcode & 0xfe0f) == 0x9400 && on_holder) /* COM */
        return GO_ON;
    if ((opcode & 0xfe0f) == 0x9402 && on_holder) /* SWAP */
        return shift(view, 4, true);
    if ((opcode & 0xfe0f) == 0x9406 && on_holder) /* LSR */
        return shift(view, 1, false);
    if ((opcode & 0xfc00) == 0x0c00 && on_holder && source == target) /* LSL */
        return shift(view, -1, false);
    if ((opcode & 0xfc00) == 0x2c00) { /* MOV */
        if (source != view->holder)
            return load(view, target, view->registers[source]);
        view->holder = target;
        return GO_ON;
    }
    if ((opcode & 0xf000) == 0xe000) /* LDI */
        return load(view, upper_target, constant);
    return fetch_operand(view, opcode, target);
}

bool sampled_bits(uint8_t *bits)
{
    preview view = {.address = core->pc, .origins = {1, 2, 4, 8, 16, 32, 64, 128}};
    uint16_t opcode = fetch(&view);
    if ((opcode & 0xfc00) == 0x9800) { /* SBIC and SBIS test a bit; SBI and CBI only write one */
        *bits = (uint8_t)(opcode & 0x0100 ? 1U << (opcode & 7) : 0);
        return true;
    }
    if ((opcode & 0xfe0f) == 0x9000) /* LDS has a second word */
        fetch(&view);
    view.holder = opcode >> 4 & 0x1f;
    memcpy(view.registers, core->data, sizeof view.registers);

    uint8_t mask = 0;
    verdict outcome = GO_ON;
    for (int i = 0; i < LOOK_AHEAD && outcome == GO_ON; i++)
        outcome = step(&view, &mask);
    *bits = origins_of(&view, mask);
    return outcome == MASKED;
}
