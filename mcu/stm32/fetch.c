#include "mcu/stm32/fetch.h"

enum { CACHE_LINES = 64, SHORTEST_LINE = 8 };

fetch_state fetch;

static struct {
    uint32_t lines[CACHE_LINES];
    uint64_t used[CACHE_LINES], uses;
    uint8_t slot_of[MOST_FLASH / SHORTEST_LINE]; /* where each line was last put */
} cache;

void fetch_configure(fetch_settings settings)
{
    fetch.settings = settings;
    fetch.line = core.pc >> settings.line_shift;
}

/* If it is not, it is from now on. */
static bool is_cached(uint32_t line)
{
    uint8_t *slot = &cache.slot_of[line % sizeof cache.slot_of];
    bool found = cache.lines[*slot] == line;
    for (uint8_t other = 0; !found && other < CACHE_LINES; other++)
        if (cache.used[other] < cache.used[*slot])
            *slot = other;
    cache.lines[*slot] = line;
    cache.used[*slot] = ++cache.uses;
    return found;
}

/* Returns whether the line has to come from the flash itself, and with a wait. */
static bool enter(uint32_t line)
{
    const fetch_settings *settings = &fetch.settings;
    fetch.line = line;
    fetch.cycles_in_line = 0;
    if (line >= (uint32_t)RAM_BASE >> settings->line_shift) {
        core_spend(0, 1); /* code in RAM shares its bus with data */
        return false;
    }
    return settings->wait_states && !(settings->caches_code && is_cached(line));
}

void fetch_jump(uint32_t address)
{
    const fetch_settings *settings = &fetch.settings;
    uint32_t line = address >> settings->line_shift;
    bool may_be_ready = settings->caches_code || (address > core.pc && line - fetch.line <= 2);
    /* The flash may have to finish a prefetch first. */
    if (enter(line))
        core_spend(may_be_ready ? 0 : settings->wait_states, settings->wait_states + 1);
}

void fetch_next_line(uint32_t line)
{
    const fetch_settings *settings = &fetch.settings;
    unsigned head_start = settings->prefetches ? fetch.cycles_in_line : 1;
    if (enter(line) && head_start <= settings->wait_states)
        core_spend(0, settings->wait_states + 1 - head_start);
}

void fetch_data(unsigned words)
{
    const fetch_settings *settings = &fetch.settings;
    unsigned lines = 1 + (words * 4 - 1) / BIT(settings->line_shift);
    unsigned wait_cycles = lines * settings->wait_states;
    /* The load and the fetch of the next instructions are in each other's way. */
    core_spend(settings->caches_data ? 0 : wait_cycles,
               wait_cycles + 1 + settings->wait_states / 2);
}
