#include "mcu/stm32/nvic.h"

#include <stdio.h>
#include <string.h>

#include "mcu/stm32/bus.h"
#include "mcu/stm32/peripherals/systick.h"

enum { ISER = 0, ICER = 32, ISPR = 64, ICPR = 96, IABR = 128, IPR = 192 };
enum { PRIORITY_BITS = 0xf0, THREAD_PRIORITY = 0x100 };

static struct {
    bool enabled[EXCEPTIONS], pending[EXCEPTIONS];
    uint8_t raised[EXCEPTIONS]; /* by how many sources */
    uint8_t priority[EXCEPTIONS];
    uint8_t active[EXCEPTIONS]; /* the innermost is last */
    segsim_ps pending_since_ps[EXCEPTIONS], last_taken_ps;
    int active_count;
    int first_pending;
    unsigned prigroup;
} nvic;

static int priority_of(int exception)
{
    return exception == NMI ? -2 : nvic.priority[exception];
}

/* Only this part of a priority lets one exception interrupt another. */
static int group_of(int priority)
{
    return priority < 0 ? priority : priority & ~(int)(BIT(nvic.prigroup + 1) - 1);
}

static void rank(void)
{
    int first = 0;
    const bool *end = nvic.pending + EXCEPTIONS;
    for (const bool *at = nvic.pending; (at = memchr(at, true, end - at)); at++) {
        int exception = (int)(at - nvic.pending);
        if (nvic_is_enabled(exception) && (!first || priority_of(exception) < priority_of(first)))
            first = exception;
    }
    nvic.first_pending = first;
    if (first)
        core_ask_attention();
}

static bool is_active(int exception)
{
    return memchr(nvic.active, exception, nvic.active_count);
}

void nvic_set_pending(int exception, bool pending)
{
    if (!nvic.pending[exception])
        nvic.pending_since_ps[exception] = schedule_now_ps();
    nvic.pending[exception] = pending || (nvic.raised[exception] && !is_active(exception));
    rank();
}

void nvic_change_line(int interrupt, bool raised)
{
    int exception = FIRST_INTERRUPT + interrupt;
    if (!raised)
        nvic.raised[exception]--;
    else if (nvic.raised[exception]++ == 0)
        nvic_set_pending(exception, true);
}

bool nvic_is_pending(int exception)
{
    return nvic.pending[exception];
}

bool nvic_is_enabled(int exception)
{
    return exception < FIRST_INTERRUPT || nvic.enabled[exception];
}

void nvic_set_priority(int exception, uint8_t priority)
{
    nvic.priority[exception] = priority & PRIORITY_BITS;
    rank();
}

void nvic_set_grouping(unsigned prigroup)
{
    nvic.prigroup = prigroup;
    rank();
}

/* An exception is taken if its group priority is under this. */
static int execution_priority(bool with_primask)
{
    if (core_register(UC_ARM_REG_FAULTMASK))
        return -1;
    if (with_primask && core_register(UC_ARM_REG_PRIMASK))
        return 0;
    int base = (int)(core_register(UC_ARM_REG_BASEPRI) & PRIORITY_BITS);
    int priority = base ? group_of(base) : THREAD_PRIORITY;
    for (int i = 0; i < nvic.active_count; i++)
        if (group_of(priority_of(nvic.active[i])) < priority)
            priority = group_of(priority_of(nvic.active[i]));
    return priority;
}

static bool preempts(int exception, bool with_primask)
{
    return exception && !is_active(exception) &&
           group_of(priority_of(exception)) < execution_priority(with_primask);
}

int nvic_first_pending(void)
{
    return nvic.first_pending;
}

int nvic_next_exception(void)
{
    return preempts(nvic.first_pending, true) ? nvic.first_pending : 0;
}

bool nvic_would_wake(void)
{
    return preempts(nvic.first_pending, false);
}

bool nvic_can_interrupt(void)
{
    for (int exception = FIRST_INTERRUPT; exception < EXCEPTIONS; exception++)
        if (nvic.enabled[exception] && preempts(exception, true))
            return true;
    return systick_interrupts() && preempts(SYS_TICK, true);
}

segsim_ps nvic_pending_since(int exception)
{
    return nvic.pending_since_ps[exception];
}

segsim_ps nvic_last_taken(void)
{
    return nvic.last_taken_ps;
}

void nvic_begin(int exception)
{
    nvic.last_taken_ps = schedule_now_ps();
    nvic.active[nvic.active_count++] = (uint8_t)exception;
    nvic_set_pending(exception, false);
}

void nvic_end(int exception)
{
    nvic.active_count--;
    nvic_set_pending(exception, nvic.pending[exception]);
}

int nvic_active_count(void)
{
    return nvic.active_count;
}

short_name nvic_name(int exception)
{
    static const char *const own[FIRST_INTERRUPT] = {
        [NMI] = "NMI", [SV_CALL] = "SVCall", [PEND_SV] = "PendSV", [SYS_TICK] = "SysTick"};
    short_name name;
    int interrupt = exception - FIRST_INTERRUPT;
    if (interrupt < 0)
        snprintf(name.text, sizeof name.text, "%s", own[exception]);
    else if (bus_source_of(interrupt))
        snprintf(name.text, sizeof name.text, "%s", bus_source_of(interrupt)->place.name);
    else
        snprintf(name.text, sizeof name.text, "number %d", interrupt);
    return name;
}

/* Registers */

static uint32_t read_register(peripheral *unit, unsigned index)
{
    if (index >= IPR)
        return unit->registers[index];
    uint32_t bits = 0;
    int first = FIRST_INTERRUPT + (int)(index % 32) * 32;
    for (int exception = first; exception < first + 32 && exception < EXCEPTIONS; exception++) {
        bool is_set = index < ISPR   ? nvic.enabled[exception]
                      : index < IABR ? nvic.pending[exception]
                                     : is_active(exception);
        bits |= (uint32_t)is_set << (exception - first);
    }
    return bits;
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    if (index >= IPR) {
        unit->registers[index] = value & PRIORITY_BITS * 0x01010101U;
        int first = FIRST_INTERRUPT + (int)(index - IPR) * 4;
        for (int i = 0; i < 4 && first + i < EXCEPTIONS; i++)
            nvic_set_priority(first + i, (uint8_t)(value >> 8 * i));
        return;
    }
    int first = FIRST_INTERRUPT + (int)(index % 32) * 32;
    for (int exception = first; value && exception < EXCEPTIONS; exception++, value >>= 1) {
        if ((value & 1) && index < ISPR)
            nvic.enabled[exception] = index < ICER;
        else if ((value & 1) && index < IABR)
            nvic_set_pending(exception, index < ICPR);
    }
    rank();
}

static void reset(peripheral *unit)
{
    (void)unit;
    memset(&nvic, 0, sizeof nvic);
}

const peripheral_kind nvic_kind = {
    .models_unnamed = true, .reset = reset, .read = read_register, .write = write_register};
