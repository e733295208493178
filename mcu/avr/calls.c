#include "mcu/avr/calls.h"

#include <sim_core.h>

#include "firmware/link/avr_site.h"
#include "mcu/avr/clock.h"
#include "mcu/avr/crash.h"

enum { DEEPEST = 256 };
enum { RET = 0x9508, RETI = 0x9518, ICALL = 0x9509, CALL = 0x940e, RESTORE_SREG = 0xbe0f };
enum { JMP = 0x940c, RJMP = 0xc000 };

/* Calling address 0 is a way to restart. So many in so short a time are a null pointer. */
enum { MOST_QUICK_RESTARTS = 2 };
#define QUICK_RESTART_PS SEGSIM_S(1)

/* The stack itself cannot tell a return address from data, so the calls are noted as they come. */
typedef struct frame {
    avr_flashaddr_t address; /* of the call, or of the instruction that was interrupted */
    uint16_t stack_pointer;  /* just after it */
    bool is_interrupt;
    int context;
} frame;

static struct {
    frame frames[DEEPEST];
    int depth;
    bool is_entering_interrupt;
    bool is_on_task_stack;  /* one that a scheduler keeps among the variables or on the heap */
    uint16_t stack_pointer; /* as it was before SPH was set for a new one */
    uint16_t variables_end, heap_end_address;
    int quick_restarts;
    segsim_ps restarted_ps;
} calls;

static bool is_long_call(uint16_t opcode)
{
    return (opcode & 0xfe0e) == CALL;
}

/* ICALL, EICALL and RCALL; but not `rcall .`, which makes room on the stack. */
static bool is_short_call(uint16_t opcode)
{
    return (opcode & 0xffef) == ICALL || (opcode > 0xd000 && opcode <= 0xdfff);
}

static void forget_frames_below(unsigned stack_pointer)
{
    while (calls.depth > 0 && calls.frames[calls.depth - 1].stack_pointer < stack_pointer)
        calls.depth--;
}

static void note_frame(bool is_interrupt, int context)
{
    if (calls.depth < DEEPEST)
        calls.frames[calls.depth++] =
            (frame){core->pc, core_stack_pointer(), is_interrupt, context};
}

static unsigned end_of_used_ram(void)
{
    unsigned heap_end = calls.heap_end_address ? core_word(calls.heap_end_address) : 0;
    return heap_end > calls.variables_end ? heap_end : calls.variables_end;
}

static void note_stack_switch(void)
{
    calls.is_on_task_stack = core_stack_pointer() < end_of_used_ram();
}

static void check_growth(unsigned before)
{
    unsigned used_end = end_of_used_ram();
    unsigned stack_start = core_stack_pointer() + 1U;
    if (!calls.is_on_task_stack && before + 1 >= used_end && stack_start < used_end)
        crash_at(calls_site(), "ran out of RAM: its stack grew to %u bytes, and ran into its %s",
                 core->ramend + 1U - stack_start,
                 used_end > calls.variables_end ? "heap" : "variables");
    if (before >= core_io_end() && stack_start <= core_io_end())
        crash_at(calls_site(), "let its stack leave the RAM");
}

/* A scheduler may swap one return address for another, but it does not make one up. */
static void check_return(void)
{
    unsigned before = core_stack_pointer() - core->address_size;
    const frame *top = calls.depth > 0 ? &calls.frames[calls.depth - 1] : NULL;
    if (!top || top->stack_pointer != before || top->is_interrupt)
        return;
    avr_flashaddr_t target = 0;
    for (unsigned i = 1; i <= core->address_size; i++)
        target = target << 8 | core->data[(uint16_t)(before + i)];
    target *= 2;
    bool follows_a_call =
        target >= 4 && target <= core->flashend &&
        (is_short_call(core_opcode(target - 2)) || is_long_call(core_opcode(target - 4)));
    if (!follows_a_call)
        crash_at(calls_site(),
                 "returned to address 0x%x, as the return address was overwritten; look for an "
                 "array of this function's that is overrun",
                 target);
}

/* Where a CALL or an RCALL goes. */
static avr_flashaddr_t call_target(uint16_t opcode)
{
    if (is_long_call(opcode))
        return ((opcode & 1U) << 16 | core_opcode(core->pc + 2)) * 2;
    unsigned words_on = ((opcode & 0xfffU) ^ 0x800) - 0x800;
    return (core->pc + 2 + 2 * words_on) & core->flashend;
}

/* avr-libc's is known by its code, as a .hex has no symbols: `ldi r24, 1; ldi r25, 0; cli; jmp`. */
static bool is_abort(avr_flashaddr_t address)
{
    uint16_t last = core_opcode(address + 6);
    return core_opcode(address) == 0xe081 && core_opcode(address + 2) == 0xe090 &&
           core_opcode(address + 4) == 0x94f8 && (last == JMP || (last & 0xf000) == RJMP);
}

static void check_call(uint16_t opcode)
{
    if ((opcode & 0xffef) != ICALL && is_abort(call_target(opcode)))
        crash_at(calls_site(), "called abort(), as a failed assert() does");
    bool calls_zero = (opcode == CALL && !core_opcode(core->pc + 2)) ||
                      ((opcode & 0xffef) == ICALL && !core_word(R_ZL));
    if (!calls_zero)
        return;
    segsim_ps now_ps = clock_time_of(core->cycle);
    if (now_ps - calls.restarted_ps > QUICK_RESTART_PS)
        calls.quick_restarts = 0;
    calls.restarted_ps = now_ps;
    if (++calls.quick_restarts > MOST_QUICK_RESTARTS)
        crash_at(calls_site(), "restarts again and again, by calling a null pointer");
    segsim_guest_assume("The firmware called address 0, which was taken for a restart that it "
                        "meant, and not for a null pointer.");
}

/* simavr writes SPH last, whenever an instruction moves the stack pointer. */
static void on_high_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = value;
    uint16_t opcode = core_opcode(avr->pc);
    if (calls.is_entering_interrupt || opcode == 0xd000) { /* `rcall .` */
        check_growth(core_stack_pointer() + avr->address_size);
    } else if ((opcode & 0xfe0f) == 0x920f) { /* PUSH */
        check_growth(core_stack_pointer() + 1U);
    } else if (is_long_call(opcode) || is_short_call(opcode)) {
        forget_frames_below(core_stack_pointer() + 1U);
        check_growth(core_stack_pointer() + avr->address_size);
        check_call(opcode);
        note_frame(false, calls_context());
    } else if (opcode == RET || opcode == RETI || (opcode & 0xfe0f) == 0x900f) { /* POP */
        if (opcode == RET)
            check_return();
        forget_frames_below(core_stack_pointer());
    } else if (core_opcode(avr->pc + 2) == RESTORE_SREG) {
        return; /* SPL is still to come */
    } else {
        note_stack_switch();
    }
    calls.stack_pointer = core_stack_pointer();
}

/* SBIW, SUB, SBC, SUBI, SBCI */
static bool subtracts(avr_flashaddr_t bytes_back)
{
    uint16_t opcode = core->pc >= bytes_back ? core_opcode(core->pc - bytes_back) : 0;
    return (opcode & 0xff00) == 0x9700 || (opcode & 0xec00) == 0x0800 ||
           (opcode & 0xe000) == 0x4000;
}

/*
 * The compiler makes room for a function's variables with a subtraction, and then
 * `in r0, SREG; cli; out SPH; out SREG; out SPL`, or only the last of those on a small core.
 */
static void on_low_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = value;
    if (calls.is_entering_interrupt || (core_opcode(avr->pc) & 0xfe0f) != 0xbe0d) /* OUT SPL */
        return;
    if (subtracts(2) || subtracts(10))
        check_growth(calls.stack_pointer);
    else
        note_stack_switch();
    calls.stack_pointer = core_stack_pointer();
    forget_frames_below(calls.stack_pointer);
}

void calls_attach(const binary *firmware)
{
    if (firmware->variables_end <= core->ramend) {
        calls.variables_end = firmware->variables_end;
        calls.heap_end_address = firmware->heap_end_address;
    }
    core->io[AVR_DATA_TO_IO(R_SPH)].w.c = on_high_write;
    core->io[AVR_DATA_TO_IO(R_SPL)].w.c = on_low_write;
}

void calls_restart(void)
{
    calls.depth = 0;
    calls.is_on_task_stack = false;
    calls.stack_pointer = core_stack_pointer();
}

void calls_enter_interrupt(int number)
{
    calls.is_entering_interrupt = true;
    _avr_push_addr(core, core->pc);
    calls.is_entering_interrupt = false;
    forget_frames_below(core_stack_pointer() + 1U);
    note_frame(true, GUEST_INTERRUPT + number);
}

uint64_t calls_site(void)
{
    uint64_t site = 0;
    int packed = 0;
    for (int i = calls.depth; i >= 0 && packed < AVR_SITE_DEPTH; i--) {
        /* What was interrupted is mostly a wait in a library, and gives way to its callers. */
        if (i < calls.depth && calls.frames[i].is_interrupt && packed + i > AVR_SITE_DEPTH)
            continue;
        uint64_t past = (i == calls.depth ? core->pc : calls.frames[i].address) / 2 + 1;
        if (past <= AVR_SITE_MASK)
            site |= past << (AVR_SITE_BITS * packed++);
    }
    return site;
}

int calls_context(void)
{
    return calls.depth > 0 ? calls.frames[calls.depth - 1].context : GUEST_MAIN;
}
