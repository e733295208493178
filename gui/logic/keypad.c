#include "gui/logic/keypad.h"

#include <string.h>

/* Two of the slowest key scans, and some over. A key that has not shown by then is not going to. */
#define PATIENCE_PS SEGSIM_MS(200)

void keypad_hold(keypad *pad, uint64_t keys)
{
    if (keys == (pad->waiting ? pad->queue[pad->waiting - 1] : pad->down))
        return;
    pad->waiting += pad->waiting < KEYPAD_QUEUE;
    pad->queue[pad->waiting - 1] = keys;
}

uint64_t keypad_pending(const keypad *pad)
{
    uint64_t keys = 0;
    for (int i = 0; i < pad->waiting; i++)
        keys |= pad->queue[i];
    return keys & ~pad->down;
}

void keypad_update(keypad *pad, segsim *sim, segsim_ps dwell_ps)
{
    segsim_ps now_ps = segsim_now(sim);
    segsim_state state;
    segsim_get_state(sim, &state);
    if (pad->unseen && memcmp(pad->before, state.key_bytes, sizeof pad->before) != 0) {
        pad->unseen = false;
        pad->free_ps = now_ps + dwell_ps;
    }
    pad->unseen &= now_ps < pad->free_ps;

    /* A press need not wait for a press, nor a release for a release: a chord is made at once. */
    while (pad->waiting) {
        uint64_t pressed = pad->queue[0] & ~pad->down, released = pad->down & ~pad->queue[0];
        if (now_ps < pad->free_ps && (pad->pressing ? released : pressed))
            break;
        segsim_release(sim, released);
        segsim_press(sim, pressed);
        pad->down = pad->queue[0];
        memmove(pad->queue, pad->queue + 1, --pad->waiting * sizeof *pad->queue);
        pad->pressing = pressed;
        pad->unseen = true;
        memcpy(pad->before, state.key_bytes, sizeof pad->before);
        pad->free_ps = now_ps + PATIENCE_PS;
    }
}
