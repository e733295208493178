#include "gui/logic/pin_recording.h"

#include <stdlib.h>

void pin_recording_start(pin_recording *recording, const segsim *sim)
{
    recording->copy = *sim;
    segsim_observe(&recording->copy, NULL);
    recording->count = recording->played = 0;
}

static void append(pin_recording *recording, pin_action action)
{
    if (recording->count == RECORDED_ACTIONS)
        abort(); /* only the demo records, and nothing that a user does makes it say more */
    action.time_ps = segsim_now(&recording->copy);
    recording->actions[recording->count++] = action;
}

void pin_recording_drive(pin_recording *recording, segsim_pin line, segsim_drive_mode mode)
{
    append(recording, (pin_action){.line = line, .mode = mode});
    segsim_drive(&recording->copy, line, mode);
}

bool pin_recording_read(pin_recording *recording, segsim_pin line)
{
    append(recording, (pin_action){.line = line, .reads = true});
    return segsim_read(&recording->copy, line);
}

void pin_recording_wait(pin_recording *recording, segsim_ps duration_ps)
{
    segsim_wait(&recording->copy, duration_ps);
}

segsim_ps pin_recording_end(const pin_recording *recording)
{
    return segsim_now(&recording->copy);
}

void pin_recording_play(pin_recording *recording, segsim *sim, segsim_ps until_ps)
{
    for (; recording->played < recording->count; recording->played++) {
        const pin_action *action = &recording->actions[recording->played];
        if (action->time_ps > until_ps)
            break;
        segsim_wait_until(sim, action->time_ps);
        if (action->reads)
            segsim_read(sim, action->line);
        else
            segsim_drive(sim, action->line, action->mode);
    }
    segsim_wait_until(sim, until_ps);
}
