/* A counter is worked out when it is looked at. A centre-aligned one is taken to count up. */
#include "mcu/native/stm32/timers.h"

#include <string.h>

#include "mcu/native/stm32/family.h"
#include "mcu/native/stm32/nvic.h"
#include "mcu/native/stm32/rcc.h"
#include "mcu/native/stm32/registers.h"
#include "mcu/native/stm32/setup.h"
#include "mcu/native/virtual_mcu/clock.h"

/* Timer n is in a set if bit n is. */
enum { ON_APB2 = 0x38f02, OF_32_BITS = 1 << 2 | 1 << 5, FUTILE_ACCESSES = 1000 };

typedef struct timer_state {
    TIM_TypeDef held, shown;
    uint32_t prescaler, top, repetitions; /* in use, as against preloaded */
    bool is_external;
    uint64_t counted_cycles; /* when the counter last moved */
    vmcu_alarm update;
} timer_state;

TIM_TypeDef segsim_timers[SEGSIM_TIMERS];

static timer_state timers[SEGSIM_TIMERS];
static uint32_t timers_in_use;
static uint64_t access_site;

static int number_of(const timer_state *timer)
{
    return (int)(timer - timers);
}

static segsim_unit unit_of(int number)
{
    return (segsim_unit)(SEGSIM_TIM1 + number - 1);
}

static uint32_t largest_count(const timer_state *timer)
{
    bool is_wide = OF_32_BITS >> number_of(timer) & 1 && !segsim_stm32_is_like(SEGSIM_LIKE_F1) &&
                   !segsim_stm32_is_like(SEGSIM_LIKE_L0);
    return is_wide ? UINT32_MAX : UINT16_MAX;
}

static bool is_counting(const timer_state *timer)
{
    return *timer->held.cr1 & TIM_CR1_CEN && timer->top > 0 && !timer->is_external;
}

static uint64_t cycles_per_count(const timer_state *timer)
{
    return (timer->prescaler + UINT64_C(1)) *
           segsim_stm32_timer_divider(ON_APB2 >> number_of(timer) & 1);
}

/* A counter that is above its top goes all the way round. */
static uint64_t counts_to_wrap(const timer_state *timer)
{
    uint64_t count = *timer->held.cnt;
    if (*timer->held.cr1 & TIM_CR1_DIR)
        return count + 1;
    return (count > timer->top ? largest_count(timer) : timer->top) - count + 1;
}

static void reload(timer_state *timer)
{
    timer->prescaler = timer->held.PSC;
    timer->top = timer->held.ARR;
    timer->repetitions = timer->held.RCR;
}

static void wrap(timer_state *timer)
{
    if (timer->repetitions > 0) {
        timer->repetitions--;
    } else {
        reload(timer);
        *timer->held.sr |= TIM_SR_UIF;
        if (*timer->held.cr1 & TIM_CR1_OPM)
            *timer->held.cr1 &= ~TIM_CR1_CEN;
    }
    *timer->held.cnt = *timer->held.cr1 & TIM_CR1_DIR ? timer->top : 0;
}

static void count(timer_state *timer)
{
    uint64_t cycles = segsim_stm32_cycles();
    for (bool has_updated = false; is_counting(timer) && cycles >= timer->counted_cycles;) {
        uint64_t each = cycles_per_count(timer), to_wrap = counts_to_wrap(timer);
        uint64_t counts = (cycles - timer->counted_cycles) / each;
        if (has_updated) {
            /* From here on, every round is the same. */
            uint64_t skipped = counts - counts % (to_wrap * (timer->repetitions + 1));
            timer->counted_cycles += skipped * each;
            counts -= skipped;
        }
        timer->counted_cycles += (counts < to_wrap ? counts : to_wrap) * each;
        if (counts < to_wrap) {
            *timer->held.cnt += (uint32_t)(*timer->held.cr1 & TIM_CR1_DIR ? -counts : counts);
            return;
        }
        has_updated = timer->repetitions == 0;
        wrap(timer);
    }
    timer->counted_cycles = cycles;
}

static void show(timer_state *timer)
{
    segsim_timers[number_of(timer)] = timer->shown = timer->held;
}

static void on_update(void *context);

static void settle(timer_state *timer)
{
    bool interrupts = *timer->held.dier & TIM_DIER_UIE;
    segsim_stm32_request(SOURCE_TIM + number_of(timer), interrupts && *timer->held.sr & TIM_SR_UIF);
    timer->update.handler = on_update;
    timer->update.context = timer;
    timer->update.is_hardware = true;
    /* While the flag is up, another update changes nothing. */
    if (interrupts && is_counting(timer) && !(*timer->held.sr & TIM_SR_UIF))
        segsim_vmcu_set_alarm(&timer->update,
                              segsim_stm32_time_of(timer->counted_cycles +
                                                   counts_to_wrap(timer) * cycles_per_count(timer)),
                              0);
    else
        segsim_vmcu_cancel_alarm(&timer->update);
}

static void take_up(timer_state *timer)
{
    const TIM_TypeDef *stored = &segsim_timers[number_of(timer)];
    if (!segsim_stm32_has_clock(unit_of(number_of(timer)), access_site)) {
        show(timer);
        return;
    }
    count(timer);
    TIM_TypeDef before = timer->held;
    timer->held = *stored;
    *timer->held.cnt = *stored->cnt != *timer->shown.cnt ? *stored->cnt : *before.cnt;
    *timer->held.cr1 = *stored->cr1 != *timer->shown.cr1 ? *stored->cr1 : *before.cr1;
    *timer->held.sr = *stored->sr != *timer->shown.sr ? *stored->sr & *before.sr : *before.sr;
    *timer->held.cnt &= largest_count(timer);
    timer->held.ARR &= largest_count(timer);
    timer->held.PSC &= UINT16_MAX;
    timer->held.RCR &= UINT8_MAX;
    if (!(*timer->held.cr1 & TIM_CR1_ARPE))
        timer->top = timer->held.ARR;
    if (*stored->egr & TIM_EGR_UG) {
        reload(timer);
        *timer->held.cnt = *timer->held.cr1 & TIM_CR1_DIR ? timer->top : 0;
        *timer->held.sr |= *timer->held.cr1 & TIM_CR1_URS ? 0 : TIM_SR_UIF;
        timer->counted_cycles = segsim_stm32_cycles();
    }
    *timer->held.egr = 0;
    if (*timer->held.dier & ~*before.dier & TIM_DIER_UIE)
        segsim_stm32_rely_on(SOURCE_TIM + number_of(timer), access_site);
    show(timer);
    settle(timer);
}

static void take_up_if_stored(timer_state *timer)
{
    if (memcmp(&segsim_timers[number_of(timer)], &timer->shown, sizeof timer->shown) != 0)
        take_up(timer);
}

static void on_update(void *context)
{
    take_up_if_stored(context);
    count(context);
    settle(context);
}

static void take_up_stores(void)
{
    for (uint32_t rest = timers_in_use; rest; rest &= rest - 1)
        take_up_if_stored(&timers[__builtin_ctz(rest)]);
}

static void bring_up_to_date(timer_state *timer)
{
    int number = number_of(timer);
    if (!(timers_in_use >> number & 1)) {
        timers_in_use |= 1U << number;
        timer->top = timer->held.ARR = timer->shown.ARR = largest_count(timer);
        if (segsim_timers[number].ARR == 0)
            segsim_timers[number].ARR = timer->top;
    }
    take_up_if_stored(timer);
    uint32_t flags = *timer->held.sr;
    count(timer);
    show(timer);
    if (flags != *timer->held.sr)
        settle(timer);
}

/* The call cannot tell which timer is meant, so it readies all that have a clock. */
int segsim_timer_access(void)
{
    static int futile_accesses;
    segsim_stm32_access_counter(take_up_stores);
    access_site = GUEST_CALLER;
    bool any_counts = false;
    for (int number = 1; number < SEGSIM_TIMERS; number++) {
        if (segsim_rcc_is_on(unit_of(number))) {
            bring_up_to_date(&timers[number]);
            any_counts |= *timers[number].held.cr1 & TIM_CR1_CEN;
        }
    }
    futile_accesses = any_counts ? 0 : futile_accesses + (futile_accesses <= FUTILE_ACCESSES);
    if (futile_accesses == FUTILE_ACCESSES)
        MISSING_SETUP(access_site, "a timer is polled, but none counts: it needs its clock, "
                                   "HAL_TIM_Base_Init() and HAL_TIM_Base_Start()");
    return 0;
}

TIM_TypeDef *segsim_stm32_open_timer(TIM_TypeDef *timer, uint64_t site)
{
    int number = INDEX_IN(segsim_timers, timer);
    segsim_stm32_pay_for_call();
    if (!segsim_stm32_has_instance(number, "TIM_Base", site) ||
        !segsim_stm32_has_clock(unit_of(number), site))
        return NULL;
    access_site = site;
    bring_up_to_date(&timers[number]);
    return timer;
}

void segsim_stm32_close_timer(TIM_TypeDef *timer)
{
    take_up(&timers[timer - segsim_timers]);
}

void segsim_stm32_unclock_timer(TIM_TypeDef *timer)
{
    timers[timer - segsim_timers].is_external = true;
}
