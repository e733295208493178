#include "run/shared_capture.h"

#include <string.h>
#include <sys/stat.h>

#include "support/times.h"

/* Tries the channels as --vcd names them: left.CLK, left.DIO and so on. */
static bool open_by_scope(playback *playing, capture_options given, const run_chip *chip)
{
    char names[SEGSIM_BUS_PINS][2 * CHIP_NAME_SIZE];
    problem ignored;
    for (int line = 0; line < segsim_info(given.chip)->bus_pins; line++) {
        snprintf(names[line], sizeof *names, "%s.%s", chip->name,
                 segsim_pin_name(given.chip, line));
        given.channels[line] = given.channels[line] ? given.channels[line] : names[line];
    }
    if (playback_open(playing, given, &ignored))
        return true;
    playback_close(playing);
    return false;
}

static bool have_same_channels(const shared_capture *all, int one, int other)
{
    int lines = segsim_info(all->chips->items[one].config.chip)->bus_pins;
    if (lines != segsim_info(all->chips->items[other].config.chip)->bus_pins)
        return false;
    for (int line = 0; line < lines; line++)
        if (strcmp(all->items[one].info.channels[line], all->items[other].info.channels[line]) != 0)
            return false;
    return true;
}

static bool check_channels_differ(const shared_capture *all, int chip, problem *why)
{
    const run_chip *chips = all->chips->items;
    bool has_strobe = segsim_info(chips[chip].config.chip)->bus_pins > SEGSIM_STB;
    for (int other = 0; other < chip; other++)
        if (have_same_channels(all, chip, other))
            return fail(why,
                        "%s and %s are on the very same channels; give each a line of its own, as "
                        "in --pins %s.%s=D3",
                        chips[other].name, chips[chip].name, chips[chip].name,
                        has_strobe ? "stb" : "dio");
    return true;
}

bool shared_capture_open(shared_capture *all, capture_options given, const run_chips *chips,
                         problem *why)
{
    struct stat status;
    bool is_file = strcmp(given.path, "-") != 0 && stat(given.path, &status) == 0 &&
                   (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
    if (chips->count > 1 && !is_file)
        return fail(why, "a capture is read once for each chip, so for several it must be a file");

    all->chips = chips;
    for (int n = 0; n < chips->count; n++) {
        const run_chip *chip = &chips->items[n];
        playback *playing = &all->items[all->count++];
        given.chip = chip->config.chip;
        given.vdd_volts = chip->config.vdd_volts;
        given.readings = chip->config.readings;
        memcpy(given.channels, chip->pins, sizeof given.channels);
        bool is_scoped = chip->name[0] && is_file && open_by_scope(playing, given, chip);
        if (!is_scoped && !playback_open(playing, given, why))
            return chip_fail(chip, why);
        if (!check_channels_differ(all, n, why))
            return false;
    }
    return true;
}

/* One chip has no other to wait for. */
static segsim_ps next_stop_ps(const shared_capture *all, segsim_ps until_ps)
{
    for (int n = 0; all->count > 1 && n < all->count; n++)
        until_ps = earlier(until_ps, playback_next_ps(&all->items[n]));
    return until_ps;
}

bool shared_capture_run(shared_capture *all, segsim *const sims[], segsim_ps until_ps, problem *why)
{
    while (!shared_capture_ended(all)) {
        segsim_ps stop_ps = next_stop_ps(all, until_ps);
        for (int n = 0; n < all->count; n++)
            if (!all->items[n].ended && !playback_run(&all->items[n], sims[n], stop_ps, why))
                return chip_fail(&all->chips->items[n], why);
        if (stop_ps == until_ps)
            break;
    }
    return true;
}

bool shared_capture_ended(const shared_capture *all)
{
    for (int n = 0; n < all->count; n++)
        if (!all->items[n].ended)
            return false;
    return true;
}

void shared_capture_close(shared_capture *all)
{
    for (int n = 0; n < all->count; n++)
        playback_close(&all->items[n]);
}
