#include "gui/logic/scan_log.h"

static void on_change(void *context, segsim *sim)
{
    scan_log *log = context;
    uint64_t levels = segsim_wide_pins(sim) >> SEGSIM_BUS_PINS << SEGSIM_BUS_PINS;
    if (!log->count || scan_log_at(log, log->count - 1)->levels != levels)
        log->changes[log->count++ % SCAN_LOG_CHANGES] = (pin_change){segsim_now(sim), levels};
}

void scan_log_begin(scan_log *log, segsim *sim)
{
    log->observer = (segsim_observer){.change = on_change, .scan_pins = true, .context = log};
    log->count = 0;
    on_change(log, sim);
}

uint64_t scan_log_find(const scan_log *log, segsim_ps time_ps)
{
    uint64_t oldest = log->count > SCAN_LOG_CHANGES ? log->count - SCAN_LOG_CHANGES : 0;
    uint64_t number = log->count - 1;
    while (number > oldest && scan_log_at(log, number)->time_ps > time_ps)
        number--;
    return number;
}
