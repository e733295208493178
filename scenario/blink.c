#include "scenario/blink.h"

/* Anything briefer, such as a clear before a rewrite, is flicker. */
#define NOTICED_PS SEGSIM_MS(20)

enum { CHANGES_IN_A_CYCLE = 3 };

void blink_look(blink *light, bool lit, segsim_ps now_ps)
{
    if (light->lit != light->seen_lit && now_ps - light->changed_ps >= NOTICED_PS) {
        light->seen_lit = light->lit;
        light->seen_ps[2] = light->seen_ps[1];
        light->seen_ps[1] = light->seen_ps[0];
        light->seen_ps[0] = light->changed_ps;
        light->seen_count += light->seen_count < CHANGES_IN_A_CYCLE;
    }
    if (lit != light->lit)
        light->changed_ps = now_ps;
    light->lit = lit;
}

segsim_ps blink_period_ps(const blink *light, segsim_ps now_ps)
{
    segsim_ps period_ps = light->seen_ps[0] - light->seen_ps[2];
    bool going = light->seen_count == CHANGES_IN_A_CYCLE && now_ps - light->seen_ps[0] <= period_ps;
    return going ? period_ps : 0;
}
