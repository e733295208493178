#include "mcu/avr/calls.h"

#include "firmware/link/avr_site.h"

enum { DEEPEST = 256 };

/* The stack itself cannot tell a return address from data, so the calls are noted as they come. */
static struct call {
    uint16_t stack_pointer; /* just after it */
    avr_flashaddr_t address;
} calls[DEEPEST];
static int depth;

static bool is_call(uint16_t opcode)
{
    return (opcode & 0xfe0e) == 0x940e ||         /* CALL */
           (opcode & 0xffef) == 0x9509 ||         /* ICALL, EICALL */
           (opcode > 0xd000 && opcode <= 0xdfff); /* RCALL, but for `rcall .`, which makes room */
}

static void forget_calls_below(unsigned stack_pointer)
{
    while (depth > 0 && calls[depth - 1].stack_pointer < stack_pointer)
        depth--;
}

/* simavr writes SPH last, whenever an instruction moves the stack pointer. */
static void on_stack_moved(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = value;
    uint16_t opcode = core_opcode(avr, avr->pc);
    if ((opcode & 0xffef) == 0x9508) { /* RET, RETI */
        forget_calls_below(core_stack_pointer(avr));
    } else if (is_call(opcode)) {
        uint16_t stack_pointer = core_stack_pointer(avr);
        forget_calls_below(stack_pointer + 1U);
        if (depth < DEEPEST)
            calls[depth++] = (struct call){stack_pointer, avr->pc};
    }
}

void calls_attach(avr_t *avr)
{
    core_on_write(avr, R_SPH, on_stack_moved, NULL);
}

uint64_t calls_site(const avr_t *avr)
{
    uint64_t site = 0;
    int packed = 0;
    for (int i = depth; i >= 0 && packed < AVR_SITE_DEPTH; i--) {
        uint64_t past = (i == depth ? avr->pc : calls[i].address) / 2 + 1;
        if (past <= AVR_SITE_MASK)
            site |= past << (AVR_SITE_BITS * packed++);
    }
    return site;
}
