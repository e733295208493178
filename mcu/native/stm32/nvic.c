/*
 * The virtual MCU has one level of interrupts, and `entry` waits for that. A handler that preempts
 * another, or that outranks an RTOS's critical section, is run from a hardware alarm.
 */
#include "mcu/native/stm32/nvic.h"

#include <stdio.h>
#include <string.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/stm32/tick.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "segsim/ports/common/segsim_freertos.h"

/* Only firmware that has FreeRTOS has this, and only FreeRTOS masks by level. */
#pragma weak segsim_rtos

enum {
    NONE = -1,
    LEVELS = 1 << __NVIC_PRIO_BITS,
    CHAINING_CYCLES = 6,
    FUTILE_RUNS = 1000,
    SYSTICK_VECTOR = 0, /* the others follow, in the order of their numbers */
    VECTOR_COUNT = SEGSIM_IRQ_COUNT + 1,
};

/* Firmware may start a unit first, and enable its interrupt just afterwards. */
#define GRACE_PS SEGSIM_MS(5)

#define DECLARE(name, ...) VMCU_WEAK void name##_IRQHandler(void);
#define ROW(name, kind, first, last) \
    {#name, name##_IRQHandler, SOURCE_##kind + (first), SOURCE_##kind + (last)},

SEGSIM_VECTORS(DECLARE)

static const struct vector {
    const char *name; /* NULL if nothing raises it */
    void (*handler)(void);
    int first, last;
} vectors[VECTOR_COUNT] = {{"SysTick", segsim_stm32_serve_systick, SOURCE_SYSTICK, SOURCE_SYSTICK},
                           SEGSIM_VECTORS(ROW)};

typedef struct source_state {
    int vector; /* the last that was enabled for it; SysTick's stands for none */
    bool is_requested;
    int futile_runs;
    uint64_t site;
    vmcu_alarm complaint;
} source_state;

static source_state sources[SOURCE_COUNT];
static int requests[SOURCE_COUNT], request_count;
static bool enabled[VECTOR_COUNT] = {[SYSTICK_VECTOR] = true};
static uint32_t priorities[VECTOR_COUNT], priority_grouping;
static int active = NONE;
static bool primask;

static int vector_of(IRQn_Type irq)
{
    return irq >= SysTick_IRQn && irq < SEGSIM_IRQ_COUNT ? irq + 1 : NONE;
}

static bool raises(int source, const struct vector *vector)
{
    if (source >= SOURCE_TIM && source < SOURCE_I2C)
        return source == vector->first || source == vector->last;
    return source >= vector->first && source <= vector->last;
}

static uint32_t sub_bits(uint32_t grouping)
{
    return grouping > NVIC_PRIORITYGROUP_4 ? grouping - NVIC_PRIORITYGROUP_4 : 0;
}

static uint32_t level_of(int vector)
{
    return priorities[vector] >> sub_bits(priority_grouping);
}

/* Only a level below this can run. */
static uint32_t threshold(void)
{
    uint32_t level = active == NONE ? LEVELS : level_of(active);
    if (!segsim_vmcu.masked)
        return level;
    /* A Cortex-M0 cannot mask by level, so FreeRTOS masks everything. */
    if (__get_PRIMASK() || segsim_stm32_family()->cortex == SEGSIM_CORTEX_M0)
        return 0;
    return level < segsim_rtos.most_urgent_level ? level : segsim_rtos.most_urgent_level;
}

static bool has_vector(int source)
{
    return source == SOURCE_SYSTICK || sources[source].vector != SYSTICK_VECTOR;
}

static int most_urgent_source(uint32_t below_level)
{
    int best = NONE;
    for (int index = 0; index < request_count; index++) {
        int source = requests[index], vector = sources[source].vector;
        if (has_vector(source) && enabled[vector] && level_of(vector) < below_level &&
            (best == NONE || priorities[vector] < priorities[sources[best].vector]))
            best = source;
    }
    return best;
}

static void run_handler(int source)
{
    source_state *state = &sources[source];
    const struct vector *vector = &vectors[state->vector];
    if (!vector->handler) {
        MISSING_SETUP(state->site, "%s_IRQn is enabled, but there is no %s_IRQHandler()",
                      vector->name, vector->name);
        segsim_vmcu_hang(state->site, "%s_IRQn leads to Default_Handler(), which never returns",
                         vector->name);
    }
    if (++state->futile_runs > FUTILE_RUNS)
        segsim_vmcu_hang(state->site,
                         "%s_IRQHandler() runs again and again: it neither clears its flag nor "
                         "calls the HAL's handler",
                         vector->name);
    vector->handler();
    segsim_vmcu_pass(segsim_vmcu_cycles(CHAINING_CYCLES));
}

static void serve(void *context)
{
    (void)context;
    int interrupted = active;
    bool was_in_interrupt = segsim_vmcu.in_interrupt;
    for (int source; (source = most_urgent_source(threshold())) != NONE;) {
        active = sources[source].vector;
        segsim_vmcu.in_interrupt = true;
        int former_context = segsim_guest_set_context(GUEST_INTERRUPT + active);
        run_handler(source);
        segsim_guest_set_context(former_context);
        active = interrupted;
    }
    segsim_vmcu.in_interrupt = was_in_interrupt;
}

/* Call it after whatever may let a handler run. */
static void review(void)
{
    static vmcu_alarm entry = {.handler = serve};
    static vmcu_alarm preemption = {.handler = serve, .is_hardware = true};
    if (most_urgent_source(LEVELS) == NONE)
        return;
    segsim_vmcu_set_alarm(&entry, segsim_vmcu.now_ps, 0);
    /* A thread has a mask of its own, and cannot see the core's. */
    if (active != NONE || segsim_vmcu.masked || segsim_vmcu.thread)
        segsim_vmcu_set_alarm(&preemption, segsim_vmcu.now_ps, 0);
}

/* Of a source's names, the one that the firmware has a handler for, or else the first. */
static const char *likely_name(int source)
{
    const char *name = NULL;
    for (const struct vector *vector = vectors; vector < vectors + VECTOR_COUNT; vector++)
        if (vector->name && raises(source, vector) && (vector->handler || !name))
            name = vector->name;
    return name;
}

static void complain(void *context)
{
    const source_state *state = context;
    int source = (int)(state - sources);
    if (has_vector(source) || !state->is_requested)
        return;
    const char *name = likely_name(source);
    MISSING_SETUP(state->site,
                  "this interrupt never comes: it needs HAL_NVIC_EnableIRQ(%s_IRQn), and a "
                  "%s_IRQHandler() that calls the HAL's",
                  name, name);
}

void segsim_stm32_rely_on(int source, uint64_t site)
{
    sources[source].site = site;
}

void segsim_stm32_request(int source, bool requested)
{
    source_state *state = &sources[source];
    if (state->is_requested == requested)
        return;
    state->is_requested = requested;
    if (!requested) {
        int *each = requests;
        while (*each != source)
            each++;
        memmove(each, each + 1, (size_t)(requests + --request_count - each) * sizeof *each);
        state->futile_runs = 0;
        return;
    }
    requests[request_count++] = source;
    if (!has_vector(source) && state->site) {
        state->complaint.handler = complain;
        state->complaint.context = state;
        state->complaint.is_hardware = true;
        segsim_vmcu_set_alarm(&state->complaint, segsim_vmcu.now_ps + GRACE_PS, 0);
    }
    review();
}

const char *segsim_stm32_tick_obstacle(void)
{
    static char clause[160];
    if (segsim_vmcu.masked)
        return __get_PRIMASK() ? "interrupts are off"
                               : "interrupts are off: FreeRTOS masks them in a critical section, "
                                 "and from its first object until it starts";
    if (active == NONE)
        return NULL;
    snprintf(clause, sizeof clause,
             "is called from %s's, of priority %u; the tick's priority must be a lower number",
             vectors[active].name, level_of(active));
    return clause;
}

bool segsim_stm32_find_checked_handler(vmcu_handler *found)
{
    /* FreeRTOS's ports for the Cortex-M0 and M33 do not check a handler's calls. */
    if (active == NONE || segsim_stm32_family()->cortex != SEGSIM_CORTEX_M3)
        return false;
    *found = (vmcu_handler){.name = active == SYSTICK_VECTOR ? NULL : vectors[active].name,
                            .priority = priorities[active],
                            .has_subpriority = sub_bits(priority_grouping) > 0};
    return true;
}

/* The firmware's calls */

static void take_effect(void)
{
    review();
    segsim_stm32_pay_for_call();
}

void NVIC_EnableIRQ(IRQn_Type irq)
{
    if (irq < 0 || irq >= SEGSIM_IRQ_COUNT)
        return;
    int vector = vector_of(irq);
    enabled[vector] = true;
    for (int source = vectors[vector].first; source && source <= vectors[vector].last; source++) {
        if (!raises(source, &vectors[vector]))
            continue;
        sources[source].vector = vector;
        if (!sources[source].site)
            sources[source].site = GUEST_CALLER;
    }
    take_effect();
}

void NVIC_DisableIRQ(IRQn_Type irq)
{
    segsim_stm32_pay_for_call();
    if (irq >= 0 && irq < SEGSIM_IRQ_COUNT)
        enabled[vector_of(irq)] = false;
}

uint32_t NVIC_GetEnableIRQ(IRQn_Type irq)
{
    return irq >= 0 && irq < SEGSIM_IRQ_COUNT && enabled[vector_of(irq)];
}

void NVIC_SetPriority(IRQn_Type irq, uint32_t priority)
{
    if (vector_of(irq) != NONE)
        priorities[vector_of(irq)] = priority % LEVELS;
    take_effect();
}

uint32_t NVIC_GetPriority(IRQn_Type irq)
{
    return vector_of(irq) == NONE ? 0 : priorities[vector_of(irq)];
}

void NVIC_SetPriorityGrouping(uint32_t grouping)
{
    priority_grouping = grouping & NVIC_PRIORITYGROUP_0;
}

uint32_t NVIC_GetPriorityGrouping(void)
{
    return priority_grouping;
}

uint32_t NVIC_EncodePriority(uint32_t grouping, uint32_t preemption, uint32_t sub)
{
    uint32_t bits = sub_bits(grouping & NVIC_PRIORITYGROUP_0);
    return (preemption << bits | sub % (1U << bits)) % LEVELS;
}

/* With no RTOS, any other mask is inline assembly's. */
uint32_t __get_PRIMASK(void)
{
    return segsim_vmcu.masked && (primask || !segsim_vmcu.reschedule);
}

void __set_PRIMASK(uint32_t masked)
{
    static bool rtos_had_masked;
    if (!__get_PRIMASK())
        rtos_had_masked = segsim_vmcu.masked;
    primask = masked & 1;
    if (!primask)
        review();
    segsim_vmcu_mask_interrupts(primask || rtos_had_masked);
}

uint32_t __get_IPSR(void)
{
    enum { SYSTICK_EXCEPTION = 15 };
    return active == NONE ? 0 : (uint32_t)(SYSTICK_EXCEPTION + active);
}
