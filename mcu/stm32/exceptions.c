#include "mcu/stm32/exceptions.h"

#include "mcu/stm32/contexts.h"
#include "mcu/stm32/fetch.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/scb.h"

enum { CONTROL_SPSEL = 2, CONTROL_FPCA = 4 };
enum { RETURN_TO_PROCESS_STACK = 4, RETURN_TO_THREAD = 8, RETURN_WITHOUT_FLOATS = 16 };
#define RETURN_CODE 0xffffffe1U
enum { XPSR_EXCEPTION = 0x1ff, XPSR_PADDED = 1 << 9, XPSR_THUMB = 1 << 24 };

/* A frame, in words */
enum { FRAME_PC = 6, FRAME_XPSR, FRAME_S0, FRAME_FPSCR = FRAME_S0 + 16, FRAME_WITH_FLOATS = 26 };
static const uc_arm_reg stacked[FRAME_PC] = {UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                             UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};

enum { ENTRY_CYCLES = 12, FLOAT_CYCLES = 17 };

/*
 * Unicorn changes stacks by itself as the mode changes. It takes a new CONTROL only in a privileged
 * thread, and sees the new mode only once NZCV is written.
 */
static void set_mode(uint32_t exception, uint32_t control)
{
    if (control != core_register(UC_ARM_REG_CONTROL)) {
        core_set_register(UC_ARM_REG_IPSR, NMI);
        core_set_register(UC_ARM_REG_CONTROL, 0);
        core_set_register(UC_ARM_REG_IPSR, 0);
        core_set_register(UC_ARM_REG_CONTROL, control);
    }
    core_set_register(UC_ARM_REG_IPSR, exception);
    core_set_register(UC_ARM_REG_APSR_NZCV, core_register(UC_ARM_REG_APSR_NZCV));
}

static uc_arm_reg register_at(unsigned word)
{
    if (word < FRAME_PC)
        return stacked[word];
    return word == FRAME_FPSCR ? UC_ARM_REG_FPSCR : (uc_arm_reg)(UC_ARM_REG_S0 + word - FRAME_S0);
}

static unsigned frame_size(bool with_floats)
{
    return 4 * (with_floats ? FRAME_WITH_FLOATS : FRAME_S0);
}

/* The real core keeps the room for the FPU's registers, and fills it only if it must. */
static uint32_t push_frame(uint32_t return_address, bool with_floats)
{
    uint32_t stack = core_register(UC_ARM_REG_SP), frame = (stack - frame_size(with_floats)) & ~7U;
    core_set_register(UC_ARM_REG_SP, frame);
    for (unsigned word = 0; word < FRAME_PC; word++)
        memory_write(frame + 4 * word, 4, core_register(register_at(word)));
    memory_write(frame + 4 * FRAME_PC, 4, return_address);
    memory_write(frame + 4 * FRAME_XPSR, 4,
                 core_register(UC_ARM_REG_XPSR) | (stack & 4 ? XPSR_PADDED : 0));
    for (unsigned word = FRAME_S0; with_floats && word <= FRAME_FPSCR; word++)
        memory_write(frame + 4 * word, 4, core_register(register_at(word)));
    return frame;
}

static void pop_frame(uint32_t frame, bool with_floats)
{
    for (unsigned word = 0; word < FRAME_PC; word++)
        core_set_register(register_at(word), memory_read(frame + 4 * word, 4));
    for (unsigned word = FRAME_S0; with_floats && word <= FRAME_FPSCR; word++)
        core_set_register(register_at(word), memory_read(frame + 4 * word, 4));
}

uint32_t exception_enter(int exception, uint32_t return_address)
{
    uint32_t handler = memory_read(scb_vector_table() + 4 * (uint32_t)exception, 4);
    if (!(handler & 1) || handler == UINT32_MAX)
        core_crash("has no handler for the %s interrupt: its vector is 0x%08x",
                   nvic_name(exception).text, handler);

    uint32_t control = core_register(UC_ARM_REG_CONTROL);
    bool with_floats = control & CONTROL_FPCA;
    uint32_t frame = push_frame(return_address, with_floats);
    core_set_register(UC_ARM_REG_LR, RETURN_CODE | (with_floats ? 0 : RETURN_WITHOUT_FLOATS) |
                                         (nvic_active_count() ? 0 : RETURN_TO_THREAD) |
                                         (control & CONTROL_SPSEL ? RETURN_TO_PROCESS_STACK : 0));
    set_mode((uint32_t)exception, control & ~(uint32_t)(CONTROL_SPSEL | CONTROL_FPCA));
    core_set_register(UC_ARM_REG_EPSR, XPSR_THUMB);

    nvic_begin(exception);
    contexts_enter_handler(exception, frame);
    /* Half of the cycles go where this follows straight on another handler. */
    core_spend(ENTRY_CYCLES / 2, ENTRY_CYCLES + (with_floats ? FLOAT_CYCLES : 0));
    fetch_data(1);
    idle_note_exception(false);
    return handler;
}

uint32_t exception_return(uint32_t code)
{
    bool to_thread = code & RETURN_TO_THREAD, with_floats = !(code & RETURN_WITHOUT_FLOATS);
    bool on_process_stack = code & RETURN_TO_PROCESS_STACK;
    if ((code & (RETURN_CODE | 2)) != RETURN_CODE || to_thread != (nvic_active_count() == 1) ||
        (on_process_stack && !to_thread))
        core_crash("left a handler by the return code 0x%08x, which is not valid there", code);

    uc_arm_reg stack = on_process_stack ? UC_ARM_REG_PSP : UC_ARM_REG_MSP;
    uint32_t frame = core_register(stack);
    uint32_t xpsr = memory_read(frame + 4 * FRAME_XPSR, 4);
    if (!(xpsr & XPSR_THUMB) || to_thread != !(xpsr & XPSR_EXCEPTION))
        core_crash("left a handler by a frame at 0x%08x that has been overwritten", frame);
    pop_frame(frame, with_floats);
    core_set_register(stack, frame + frame_size(with_floats) + (xpsr & XPSR_PADDED ? 4 : 0));
    if (contexts_exception() != NMI)
        core_set_register(UC_ARM_REG_FAULTMASK, 0);

    uint32_t control = with_bits(core_register(UC_ARM_REG_CONTROL), CONTROL_FPCA, with_floats);
    set_mode(xpsr & XPSR_EXCEPTION, with_bits(control, CONTROL_SPSEL, on_process_stack));
    core_set_register(UC_ARM_REG_XPSR_NZCVQG, xpsr);

    nvic_end(contexts_exception());
    contexts_leave_handler(frame, on_process_stack);
    core_spend(nvic_first_pending() ? 0 : ENTRY_CYCLES - 4,
               ENTRY_CYCLES - 2 + (with_floats ? FLOAT_CYCLES : 0));
    idle_note_exception(true);
    return memory_read(frame + 4 * FRAME_PC, 4) | 1;
}

uint32_t exception_reset(uint32_t vector_table)
{
    contexts_reset();
    scb_set_vector_table(vector_table);
    set_mode(0, 0);
    core_set_register(UC_ARM_REG_EPSR, XPSR_THUMB);
    core_set_register(UC_ARM_REG_PRIMASK, 0);
    core_set_register(UC_ARM_REG_BASEPRI, 0);
    core_set_register(UC_ARM_REG_FAULTMASK, 0);
    core_set_register(UC_ARM_REG_SP, memory_read(vector_table, 4) & ~3U);
    core_set_register(UC_ARM_REG_LR, UINT32_MAX);
    return memory_read(vector_table + 4, 4);
}
