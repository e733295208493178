#include "mcu/stm32/cpu.h"

#include "mcu/stm32/bus.h"
#include "mcu/stm32/contexts.h"
#include "mcu/stm32/doubt.h"
#include "mcu/stm32/exceptions.h"
#include "mcu/stm32/fetch.h"
#include "mcu/stm32/handles.h"
#include "mcu/stm32/idle.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/nvic.h"
#include "mcu/stm32/peripherals/exti.h"
#include "mcu/stm32/peripherals/power.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/peripherals/scb.h"
#include "mcu/stm32/sampling.h"
#include "mcu/stm32/stuck.h"

/* QEMU's numbers for what the core raises */
enum { RAISED_SVC = 2, RAISED_BAD_FETCH, RAISED_BKPT = 7, RAISED_RETURN };

enum { NOT_IN_SEQUENCE = 1 };

static struct {
    instruction last;     /* the one at core.pc */
    uint32_t next_pc;     /* if it does not jump */
    uint32_t if_then_end; /* of the IT block that it is in, or 0 */
    uint32_t vector_table, reset_flag;
    bool must_reset, has_event, is_in_deep_sleep;
} cpu;

/* Flow */

/* For a jump that no instruction makes. Unicorn leaves the present one undone. */
static void go_to(uint32_t thumb_address)
{
    cpu.next_pc = thumb_address & ~1U;
    cpu.last = (instruction){.target = NO_REGISTER};
    cpu.if_then_end = 0;
    fetch_jump(cpu.next_pc);
    core_set_register(UC_ARM_REG_PC, thumb_address);
    core_ask_attention();
}

/* The pipeline fills again in a cycle, or two where the target was not known ahead. */
static void note_jump(uint32_t target, const instruction *next)
{
    unsigned traits = cpu.last.traits, straddles = next->size == 4 && target % 4;
    core_spend(1, 1 + (traits & INDIRECT ? 1 : 0) + (traits & DECIDES ? straddles : 1));
    fetch_jump(target);
    if (traits & CALLS)
        contexts_note_call(core.pc + cpu.last.size);
    else if (traits & INDIRECT)
        contexts_note_indirect_jump(target);
    cpu.if_then_end = 0;
}

/* Unicorn does not show the instructions of an IT block whose condition fails. */
static void note_skips(uint32_t until)
{
    while (cpu.next_pc < until) {
        const instruction *skipped = memory_instruction(cpu.next_pc);
        fetch_instruction(cpu.next_pc, skipped);
        core_spend(1, 1);
        cpu.next_pc += skipped->size;
    }
}

/* Sleep */

static void stand_by(void)
{
    power_stand_by();
    segsim_guest_note_wait(contexts_site(), "slept in Standby mode, and nothing woke it");
    while (!cpu.must_reset && !power_has_woken())
        schedule_sleep_without_clock();
    cpu_ask_reset(0);
}

static void stop_until(bool (*is_over)(void))
{
    segsim_guest_note_wait(contexts_site(), "slept in Stop mode, and no EXTI line woke it");
    while (!cpu.must_reset && !(is_over() && (exti_is_raised() || cpu.has_event)))
        schedule_sleep_without_clock();
    rcc_wake_from_stop();
}

static void sleep_deeply_until(bool (*is_over)(void))
{
    cpu.is_in_deep_sleep = true;
    if (power_would_stand_by())
        stand_by();
    else
        stop_until(is_over);
    cpu.is_in_deep_sleep = false;
    segsim_guest_note_wait(0, "");
}

bool cpu_is_in_deep_sleep(void)
{
    return cpu.is_in_deep_sleep;
}

static void sleep_until(bool (*is_over)(void))
{
    doubt_mark asleep = {core.cycle, 0};
    idle_disturb();
    sampling_conclude();
    schedule_catch_up();
    if (is_over())
        return;
    if (scb_sleeps_deeply())
        sleep_deeply_until(is_over);
    while (!cpu.must_reset && !is_over()) {
        stuck_judge_sleep(is_over == nvic_would_wake);
        schedule_sleep();
    }
    doubt_rewind(asleep);
}

static bool has_event(void)
{
    return cpu.has_event || nvic_next_exception() || scb_signals_pending();
}

void cpu_signal_event(void)
{
    cpu.has_event = true;
}

void cpu_ask_reset(uint32_t flag)
{
    cpu.must_reset = true;
    cpu.reset_flag |= flag;
    core_ask_attention();
}

/* Each instruction */

static void reset(void)
{
    idle_disturb();
    bus_reset();
    rcc_note_reset(cpu.reset_flag);
    cpu.reset_flag = 0;
    cpu.must_reset = cpu.has_event = false;
    go_to(exception_reset(cpu.vector_table));
}

/* Returns whether the instruction at core.pc must wait. */
static bool attend(const instruction *next)
{
    if (sampling_goes_on(next))
        return false;
    if (schedule_catch_up())
        idle_disturb();
    if (core.pc < cpu.if_then_end) /* Unicorn cannot stop there */
        return false;
    if (cpu.must_reset) {
        reset();
        return true;
    }
    int exception = nvic_next_exception();
    if (exception) {
        go_to(exception_enter(exception, core.pc));
        return true;
    }
    idle_look();
    core.attention = sooner(schedule_horizon(), idle.next_cycle);
    return false;
}

static void check_transfer(const instruction *next)
{
    bool may_wait = (next->traits & LOADS) && fetch.settings.wait_states;
    if (idle.is_proving && (next->traits & LOADS))
        stuck_note_load(next);
    if (next->base == REGISTER_PC) {
        if (memory_is_flash(core.pc))
            fetch_data(next->words);
    } else if (next->base != REGISTER_SP && (may_wait || (next->traits & NEEDS_WORDS))) {
        uint32_t base = core_register(instruction_unicorn_register(next->base));
        if ((next->traits & NEEDS_WORDS) && base % 4)
            core_crash("moved whole words at address 0x%08x, which is not a multiple of 4", base);
        if (may_wait && base >= FLASH_BASE && memory_is_flash(base))
            fetch_data(next->words);
    }
}

static void follow_traits(const instruction *next)
{
    unsigned traits = next->traits;
    idle.decisions += (traits & DECIDES) != 0;
    if ((traits & (JUMPS | DECIDES)) == JUMPS)
        cpu.next_pc = NOT_IN_SEQUENCE;
    if (traits & (LOADS | NEEDS_WORDS))
        check_transfer(next);
    if ((traits & cpu.last.traits & SINGLE) && next->base != cpu.last.target)
        core.spare++; /* two loads can overlap */
    if (!(traits & (IF_THEN | UNMASKS | SENDS_EVENT | FLOATS | DIVIDES | TAKES_HANDLE)))
        return;

    if (traits & IF_THEN) {
        cpu.if_then_end = cpu.next_pc;
        for (int i = 0; i < next->words; i++)
            cpu.if_then_end += memory_instruction(cpu.if_then_end)->size;
    }
    if ((traits & UNMASKS) && nvic_first_pending())
        core_ask_attention();
    if (traits & TAKES_HANDLE)
        handles_check();
    if (traits & SENDS_EVENT)
        cpu_signal_event();
    if ((traits & DIVIDES) && scb_traps_division_by_zero() &&
        core_register(instruction_unicorn_register(next->base)) == 0)
        core_crash("divided by zero, with DIV_0_TRP set");
    if ((traits & FLOATS) && !scb_has_fpu_on())
        core_crash("used the FPU, which %s", !core.mcu.part->is_cortex_m4
                                                 ? "a Cortex-M3 does not have"
                                                 : "it has not enabled in SCB->CPACR");
}

static void on_instruction(uc_engine *unicorn, uint64_t at, uint32_t size, void *context)
{
    (void)unicorn, (void)size, (void)context;
    uint32_t address = (uint32_t)at;
    const instruction *next = memory_instruction(address);
    if (address != cpu.next_pc) {
        if (cpu.last.traits & JUMPS)
            note_jump(address, next);
        else
            note_skips(address);
    }
    core.pc = address;
    if ((core.cycle >= core.attention || address == idle.anchor) && attend(next))
        return;

    fetch_instruction(address, next);
    core_spend(next->quick_cycles, next->slow_cycles);
    cpu.next_pc = address + next->size;
    if (next->traits)
        follow_traits(next);
    cpu.last = *next;
}

/* What Unicorn cannot do by itself */

static void call_supervisor(void)
{
    sampling_conclude();
    schedule_catch_up();
    nvic_set_pending(SV_CALL, true);
    if (!nvic_next_exception())
        core_crash("ran SVC with interrupts masked, or in a handler of no lower priority");
    go_to(exception_enter(nvic_next_exception(), cpu.next_pc));
}

static void leave_handler(void)
{
    sampling_conclude();
    schedule_catch_up();
    go_to(exception_return(core_register(UC_ARM_REG_PC) | 1));
    cpu_signal_event();
    if (!contexts_exception() && scb_sleeps_on_exit())
        sleep_until(nvic_would_wake);
}

static void on_raised(uc_engine *unicorn, uint32_t raised, void *context)
{
    (void)unicorn, (void)context;
    if (raised == RAISED_SVC)
        call_supervisor();
    else if (raised == RAISED_RETURN)
        leave_handler();
    else if (raised == RAISED_BKPT)
        core_crash("ran BKPT, as semihosting does, which is a fault with no debugger attached");
    else if (raised == RAISED_BAD_FETCH)
        core_crash("jumped to address 0x%08x, where there is no code",
                   core_register(UC_ARM_REG_PC));
    else
        core_crash("made the core fault, at address 0x%08x", core.pc);
}

/* Unicorn stops after each of the hints, and at an instruction that it cannot carry out. */
static void explain_stop(void)
{
    uint32_t pc = core_register(UC_ARM_REG_PC);
    if (cpu.last.traits & WAITS_FOR_INTERRUPT) {
        sleep_until(nvic_would_wake);
    } else if (cpu.last.traits & WAITS_FOR_EVENT) {
        sleep_until(has_event);
        cpu.has_event = false;
    } else if (cpu.last.traits & JUMPS) {
        core_crash("jumped to address 0x%x, %s", pc,
                   pc ? "which is not marked as Thumb code" : "by a null pointer");
    } else if (!(cpu.last.traits & YIELDS)) {
        core_crash("ran into %04X, which is no instruction, at address 0x%08x",
                   memory_read(core.pc, 2), core.pc);
    }
}

void cpu_start(const program *firmware)
{
    bool is_m3 = !core.mcu.part->is_cortex_m4;
    /* UC_MODE_MCLASS would force a Cortex-M33. */
    core_insist(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &core.unicorn));
    core_insist(
        uc_ctl_set_cpu_model(core.unicorn, is_m3 ? UC_CPU_ARM_CORTEX_M3 : UC_CPU_ARM_CORTEX_M4));
    core_insist(uc_ctl_exits_enable(core.unicorn)); /* of which there are none */
    instruction_start();
    handles_start(firmware);
    memory_start(firmware);
    CORE_HOOK(UC_HOOK_CODE, on_instruction);
    CORE_HOOK(UC_HOOK_INTR, on_raised);
    cpu.vector_table = FLASH_BASE + firmware->flash_from;
}

void cpu_run(void)
{
    cpu.reset_flag = RESET_BY_POWER;
    reset();
    for (;;) {
        uc_emu_start(core.unicorn, cpu.next_pc | 1, 0, 0, 0);
        explain_stop();
        core_ask_attention();
    }
}
