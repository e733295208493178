#include "scenario/target.h"

#include <stdlib.h>
#include <string.h>

/* At least this much of the latest output is kept, and at most twice as much. */
enum { SERIAL_KEPT = 1 << 20 };

static bool collect_serial(target *on, problem *why)
{
    size_t size;
    const char *bytes = segsim_firmware_take_serial(on->firmware, &size);
    if (size == 0)
        return true;
    if (!on->serial && !(on->serial = malloc(2 * SERIAL_KEPT + 1)))
        return fail(why, "out of memory");
    if (size > SERIAL_KEPT) {
        bytes += size - SERIAL_KEPT;
        size = SERIAL_KEPT;
        on->serial_length = on->serial_matched = 0;
    }
    if (on->serial_length + size > (size_t)2 * SERIAL_KEPT) {
        size_t dropped = on->serial_length - SERIAL_KEPT;
        memmove(on->serial, on->serial + dropped, SERIAL_KEPT);
        on->serial_length = SERIAL_KEPT;
        on->serial_matched -= dropped < on->serial_matched ? dropped : on->serial_matched;
    }
    for (size_t n = 0; n < size; n++)
        on->serial[on->serial_length++] = (char)(bytes[n] ? bytes[n] : '?');
    on->serial[on->serial_length] = '\0';
    return true;
}

segsim_ps target_now(const target *on)
{
    return segsim_now(on->sims[0]);
}

bool target_advance(target *on, segsim_ps until_ps, problem *why)
{
    if (until_ps > SEGSIM_TIME_MAX)
        return fail(why, "the run is past the limit of 100 days");
    if (on->firmware)
        return segsim_firmware_run(on->firmware, until_ps, why) && collect_serial(on, why);
    for (int chip = 0; chip < on->chip_count; chip++)
        segsim_wait_until(on->sims[chip], until_ps);
    return true;
}

bool target_finish_frame(target *on, bool last, problem *why)
{
    return !on->firmware ||
           ((last ? segsim_firmware_conclude : segsim_firmware_finish_frame)(on->firmware, why) &&
            collect_serial(on, why));
}

const char *target_unmatched_serial(const target *on)
{
    return on->serial ? on->serial + on->serial_matched : "";
}

bool target_match_serial(target *on, const char *text)
{
    const char *rest = target_unmatched_serial(on), *match = strstr(rest, text);
    if (match)
        on->serial_matched += (size_t)(match - rest) + strlen(text);
    return match;
}

void target_clear(target *on)
{
    if (on->firmware)
        segsim_firmware_stop(on->firmware);
    free(on->serial);
    *on = (target){0};
}
