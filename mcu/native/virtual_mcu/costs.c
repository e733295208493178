#include "mcu/native/virtual_mcu/costs.h"

#include "firmware/link/phrases.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "support/times.h"

#define IN_STEP_PS SEGSIM_NS(500)

/* After so many calls that change nothing, they are part of a wait, which they do not lengthen. */
enum { POLLING_CALLS = 64 };

static uint32_t pricing = 1;
static segsim_ps counter_wait_ended_ps;
static vmcu_cost gpio_call = {.what = "a GPIO call", .is_gpio_call = true};

void segsim_vmcu_reprice(void)
{
    pricing++;
    gpio_call.cycles.quick = gpio_call.cycles.slow = segsim_vmcu.profile->gpio_cycles;
    segsim_vmcu.turn_ps = segsim_vmcu_cycles(segsim_vmcu.profile->turn_cycles);
}

static void price(vmcu_cost *cost)
{
    segsim_ps given_ps = cost->is_gpio_call ? segsim_vmcu.settings.gpio_ps : 0;
    cost->pricing = pricing;
    cost->slow_ps = given_ps > 0 ? given_ps : segsim_vmcu_cycles(cost->cycles.slow);
    cost->spare_ps = given_ps > 0 ? 0 : cost->slow_ps - segsim_vmcu_cycles(cost->cycles.quick);
    /* A test of one's own has no second chip to try the quick end on, so it takes that end. */
    if (cost->spare_ps <= 0 || !segsim_vmcu.connection->hosted) {
        cost->slow_ps -= cost->spare_ps;
        cost->spare_ps = 0;
        return;
    }
    char figure[PHRASE_SIZE];
    snprintf(figure, sizeof figure, "%s takes %s, not %s; %s", cost->what,
             DURATION(cost->slow_ps - cost->spare_ps), DURATION(cost->slow_ps),
             cost->is_gpio_call ? "--gpio-time sets that" : VMCU_NO_OPTION);
    cost->doubt = segsim_guest_name_doubt(figure);
}

void segsim_vmcu_pay(vmcu_cost *cost)
{
    if (cost->pricing != pricing)
        price(cost);
    segsim_vmcu.calls++;
    segsim_vmcu_spend(cost->slow_ps);
    if (cost->spare_ps > 0 && ++segsim_vmcu.idle.ranged_calls < POLLING_CALLS)
        segsim_guest_doubt(cost->doubt, cost->spare_ps);
}

segsim_ps segsim_vmcu_doubt_spare(vmcu_cost *cost)
{
    if (cost->pricing != pricing)
        price(cost);
    if (cost->spare_ps > 0)
        segsim_guest_doubt(cost->doubt, cost->spare_ps);
    return cost->spare_ps;
}

void segsim_vmcu_gpio_call(void)
{
    segsim_vmcu_pay(&gpio_call);
}

void segsim_vmcu_doubt(const char *figure, segsim_ps spare_ps)
{
    if (spare_ps > 0 && segsim_vmcu.connection->hosted)
        segsim_guest_doubt(segsim_guest_name_doubt(figure), spare_ps);
}

bool segsim_vmcu_is_in_step_with_counter(void)
{
    return segsim_vmcu.now_ps - counter_wait_ended_ps < IN_STEP_PS;
}

void segsim_vmcu_end_counter_wait(segsim_ps spare_ps)
{
    segsim_vmcu_doubt("a wait begins just before a tick of the 1 MHz counter, and so is 1 us "
                      "short; wait 1 us longer",
                      spare_ps);
    counter_wait_ended_ps = segsim_vmcu.now_ps;
}
