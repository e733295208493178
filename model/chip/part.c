/* Looking up parts, pins and readings. */
#include <ctype.h>

#include "model/chip/descriptor.h"

static const struct {
    const char *name, *summary;
} readings[SEGSIM_READING_COUNT] = {
    [SEGSIM_DEAF_AT_FIRST] = {"deaf-at-first", "commands in the first 200 ms are lost"},
    [SEGSIM_ADDRESS_WRAPS] = {"address-wraps", "the address goes back to 0 after the last byte"},
    [SEGSIM_DATA_NEEDS_ADDRESS] = {"data-needs-address", "bytes after a write command are lost"},
    [SEGSIM_ADDRESS_ENDS_READ] = {"address-ends-read", "an address command goes back to writing"},
    [SEGSIM_COMMANDS_CHAIN] = {"commands-chain",
                               "a byte after a mode or display command is another command"},
    [SEGSIM_READ_CLEARS_KEYS] = {"read-clears-keys", "a read clears the keys until the next scan"},
    [SEGSIM_OVERRUN_READS_FF] = {"overrun-reads-ff", "key bytes past the last read as FF"},
    [SEGSIM_SCAN_NEEDS_CONTROL] = {"scan-needs-control",
                                   "keys are not scanned until the first display command"},
    [SEGSIM_START_NEEDS_STOP] = {"start-needs-stop", "a START inside a frame is not seen"},
    [SEGSIM_RESERVED_BITS_MATTER] = {"reserved-bits-matter",
                                     "a command with bit 4 or 5 set is lost"},
    [SEGSIM_HIGHEST_KEY_WINS] = {"highest-key-wins", "of several keys, the highest is reported"},
    [SEGSIM_SIBLING_COMMANDS] = {"sibling-commands",
                                 "49, 4B and 4D act as 4F, and 4A, 4C and 4E as 48"},
    [SEGSIM_LAST_DATA_WINS] = {"last-data-wins", "a further data byte replaces the first"},
    [SEGSIM_WAKE_NEEDS_ENABLE] = {"wake-needs-enable",
                                  "keys are scanned in sleep only if the enable bit is set"},
    [SEGSIM_QUICK_KEY_RESPONSE] = {"quick-key-response",
                                   "one scan is enough to confirm a press or a release"},
    [SEGSIM_OWN_EDGE_STOPS] = {"own-edge-stops",
                               "a key bit that rises while CLK is high is taken for a STOP"},
    [SEGSIM_KEY_BITS_ON_RISE] = {"key-bits-on-rise", "each key bit comes out as CLK rises"},
    [SEGSIM_WORST_THRESHOLD] = {"worst-threshold",
                                "a rising line reads high only at the guaranteed V_IH"},
};

bool segsim_same_name(const char *name, const char *lower)
{
    while (*lower && tolower((unsigned char)*name) == *lower)
        name++, lower++;
    return !*name && !*lower;
}

const segsim_part_info *segsim_info(segsim_part part)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor ? &descriptor->info : NULL;
}

const segsim_second_source *segsim_second_source_of(segsim_part part, int index)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    if (!descriptor || (unsigned)index >= SECOND_SOURCES || !descriptor->second_sources[index].name)
        return NULL;
    return &descriptor->second_sources[index];
}

segsim_part segsim_find_part(const char *name)
{
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
        if (segsim_same_name(name, segsim_info(part)->name))
            return part;
        for (int index = 0; segsim_second_source_of(part, index); index++)
            if (segsim_same_name(name, segsim_second_source_of(part, index)->name))
                return part;
    }
    return SEGSIM_NO_PART;
}

const char *segsim_pin_name(segsim_part part, int pin)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor && (unsigned)pin < SEGSIM_WIDE_PIN_COUNT ? descriptor->pins[pin] : NULL;
}

int segsim_pin_of_grid(const struct segsim_descriptor *part, int grid)
{
    if (grid < 1 || grid > part->info.max_grids)
        return -1;
    return part->borrows[grid] ? SEGSIM_SG1 + part->borrows[grid] - 1 : SEGSIM_GRID_PIN(grid);
}

int segsim_grid_pin(segsim_part part, int grid)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor ? segsim_pin_of_grid(descriptor, grid) : -1;
}

uint16_t segsim_mode_segments(const struct segsim_descriptor *part, int grids)
{
    unsigned segments = part->info.segments;
    for (int grid = 1; grid <= grids; grid++)
        segments &= ~(BIT(part->borrows[grid]) >> 1);
    return (uint16_t)segments;
}

const char *segsim_reading_name(segsim_reading reading)
{
    return (unsigned)reading < SEGSIM_READING_COUNT ? readings[reading].name : NULL;
}

const char *segsim_reading_summary(segsim_reading reading)
{
    return (unsigned)reading < SEGSIM_READING_COUNT ? readings[reading].summary : NULL;
}

bool segsim_reading_applies(segsim_reading reading, segsim_part part)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor && segsim_reading_name(reading) && descriptor->readings & BIT(reading);
}
