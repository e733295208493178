/*
 * Measures each pair side by side, and prints their ratio against its target. The two sides take
 * turns, and each is given its best turn. A turn of a quick side is the mean of many runs, so that
 * it cannot slip between the bursts of noise that the slow side must sit through.
 * docs/performance.md explains the rows.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "measurements.h"

#define COMMAND(...)             time_command((const char *const[]){__VA_ARGS__, NULL})
#define QUICK_COMMAND(runs, ...) mean_cost(runs, (const char *const[]){__VA_ARGS__, NULL})
#define TIME(s)                  segsim_duration(round_ps(s), (char[SEGSIM_DURATION_SIZE]){0})

enum { TURNS = 5, EDGES = 1000000 };

static const cost unmeasured = {.wall_s = INFINITY};
static char vcd[] = "/tmp/segsim-bench-XXXXXX";
static int missed;

/* To three figures. */
static segsim_ps round_ps(double seconds)
{
    double step = pow(10, floor(log10(seconds)) - 2);
    return llround(round(seconds / step) * step * 1e12);
}

static void keep_best(cost *best, cost now)
{
    *best = (cost){.wall_s = fmin(best->wall_s, now.wall_s),
                   .peak_mib = fmax(best->peak_mib, now.peak_mib)};
}

static cost mean_cost(int runs, const char *const *argv)
{
    cost mean = {0};
    for (int run = 0; run < runs; run++) {
        cost one = time_command(argv);
        mean = (cost){.wall_s = mean.wall_s + one.wall_s / runs,
                      .peak_mib = fmax(mean.peak_mib, one.peak_mib)};
    }
    return mean;
}

static void row(const char *work, double ours_s, const char *beside, double theirs_s,
                const char *format_of_ratio, double ratio, const char *target, bool met)
{
    printf("| %s | %s | %s | %s | %.*f%s | %s | %s |\n", work, TIME(ours_s), beside, TIME(theirs_s),
           ratio < 20 ? 2 : 0, ratio, format_of_ratio, target, met ? "met" : "MISSED");
    fflush(stdout);
    missed += !met;
}

static void faster(const char *work, double ours_s, const char *beside, double theirs_s, int times)
{
    char target[16];
    snprintf(target, sizeof target, "%d×", times);
    row(work, ours_s, beside, theirs_s, "× faster", theirs_s / ours_s, target,
        theirs_s >= times * ours_s);
}

static cost time_check(int runs)
{
    return QUICK_COMMAND(runs, SEGSIM, "check", "--chip", "et6202", "--from-power-on", vcd);
}

static void against_sigrok(void)
{
    cost ours = unmeasured, theirs = unmeasured;
    char work[64];
    snprintf(work, sizeof work, "`check`, a million edges (%.0f MB)",
             write_big_vcd(vcd, EDGES) / 1e6);
    for (int turn = 0; turn < TURNS; turn++) {
        keep_best(&ours, time_check(50));
        /* The edges are 2 us apart, so this is one sample to each. */
        keep_best(&theirs, COMMAND("sigrok-cli", "-I", "vcd:downsample=2000", "-i", vcd, "-P",
                                   "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first",
                                   "-A", "spi=mosi-data"));
    }
    faster(work, ours.wall_s, "sigrok-cli's `spi`", theirs.wall_s, 150);
}

static void against_reference(void)
{
    static const segsim_part chips[] = {SEGSIM_ET1651, SEGSIM_ET6202};
    for (size_t n = 0; n < sizeof chips / sizeof *chips; n++) {
        double ours_s = INFINITY, theirs_s = INFINITY, model_s, reference_s;
        char work[64];
        for (int turn = 0; turn < TURNS; turn++) {
            time_clock_driver(chips[n], 20, &model_s, &reference_s);
            ours_s = fmin(ours_s, model_s);
            theirs_s = fmin(theirs_s, reference_s);
        }
        snprintf(work, sizeof work, "Clock driver on %s, 20 s", segsim_info(chips[n])->label);
        faster(work, ours_s, "the Verilated reference", theirs_s, 200);
    }
}

static int by_size(const void *one, const void *other)
{
    double difference = *(const double *)one - *(const double *)other;
    return (difference > 0) - (difference < 0);
}

/*
 * A native run is two processes, whose wall time depends on whether the machine runs them side by
 * side. Their CPU time does not, and the median leaves out a turn that was disturbed.
 */
static void native_against_simavr(void)
{
    enum { NATIVE_RUNS = 40 };
    double native_s[TURNS] = {0}, simavr_s[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
        for (int run = 0; run < NATIVE_RUNS; run++)
            native_s[turn] += COMMAND(SEGSIM, "run", "--chip", "et1651", NATIVE_CLOCK, "--pins",
                                      "clk=2,dio=3", "--for", "60s")
                                  .cpu_s /
                              NATIVE_RUNS;
        simavr_s[turn] = COMMAND(BARE_SIMAVR, AVR_CLOCK, "60").cpu_s;
    }
    qsort(native_s, TURNS, sizeof *native_s, by_size);
    qsort(simavr_s, TURNS, sizeof *simavr_s, by_size);
    faster("`clock.ino`, native, 60 s, in CPU time", native_s[TURNS / 2], "stock simavr",
           simavr_s[TURNS / 2], 300);
}

static cost time_avr(const char *binary, const char *duration)
{
    return COMMAND(SEGSIM, "run", "--chip", "et1651", binary, "--for", duration);
}

static void waiting_sketch(const char *work, const char *binary)
{
    cost ours = unmeasured, stock = unmeasured;
    for (int turn = 0; turn < TURNS; turn++) {
        keep_best(&ours, time_avr(binary, "20s"));
        keep_best(&stock, COMMAND(BARE_SIMAVR, binary, "20"));
    }
    faster(work, ours.wall_s, "stock simavr", stock.wall_s, 50);
}

static void against_simavr(void)
{
    waiting_sketch("Two updates a second on an Uno, in `delay()`, 20 s", AVR_DELAYS);
    waiting_sketch("The same, polling `millis()`", AVR_POLLS);
    /* On pins 2 and 3, stock simavr is slowed by polling INT0 and INT1. */
    waiting_sketch("In `delay()`, with the bus on pins 8 and 9", AVR_DELAYS_ON_8);

    cost brief = time_avr(AVR_POLLS, "1min"), hour = time_avr(AVR_POLLS, "60min");
    char work[64];
    snprintf(work, sizeof work, "That for an hour, in %.1f MiB", hour.peak_mib);
    row(work, hour.wall_s, "a minute", brief.wall_s, "× the memory", hour.peak_mib / brief.peak_mib,
        "1×, within 10 %", hour.peak_mib <= 1.1 * brief.peak_mib);
}

/* The cache is emptied before each first run. Each edit is new, so it is in no cache. */
static void build_cache(const char *engine, const char *name)
{
    char folder[] = "/tmp/segsim-bench-XXXXXX", sketch[64], cache[64], work[64];
    insist(mkdtemp(folder), folder);
    snprintf(sketch, sizeof sketch, "%s/clock.ino", folder);
    snprintf(cache, sizeof cache, "%s/segsim", folder);
    setenv("XDG_CACHE_HOME", folder, true);
    const char *run[] = {SEGSIM, "run",      "--chip", "et1651", "--for",
                         "2s",   "--engine", engine,   sketch,   NULL};
    COMMAND("cp", CLOCK_SKETCH, sketch);
    cost first = unmeasured, second = unmeasured, edited = unmeasured;
    for (int turn = 0; turn < TURNS; turn++) {
        COMMAND("rm", "-rf", cache);
        keep_best(&first, time_command(run));
        keep_best(&second, time_command(run));
        COMMAND("sed", "-i", "1i // edited", sketch);
        keep_best(&edited, time_command(run));
    }
    COMMAND("rm", "-rf", folder);
    snprintf(work, sizeof work, "`clock.ino` from source, %s, 2 s, again", name);
    faster(work, second.wall_s, "its first run", first.wall_s, 3);
    if (strcmp(engine, "binary") == 0) /* natively, the sketch is all that there is to compile */
        faster("The same after an edit", edited.wall_s, "its first run", first.wall_s, 2);
}

static void against_first_build(void)
{
    build_cache("binary", "AVR");
    build_cache("native", "native");
}

/* That firmware shows an E after 100 updates, and then does nothing. */
static cost time_stm32(const char *file, const char *duration)
{
    return COMMAND(SEGSIM, "run", "--chip", "et1651", "--vdd", "3.3", "--for", duration,
                   "--expect-text", "E", file);
}

static void time_busy_stm32(const char *work, const char *file)
{
    cost busy = unmeasured, bare = unmeasured;
    for (int turn = 0; turn < TURNS; turn++) {
        keep_best(&busy, time_stm32(file, "12s"));
        keep_best(&bare, COMMAND(BARE_UNICORN, file, "100"));
    }
    row(work, busy.wall_s, "bare Unicorn", bare.wall_s, "× the time", busy.wall_s / bare.wall_s,
        "2×", busy.wall_s <= 2 * bare.wall_s);
}

static void against_unicorn(void)
{
    cost polling = unmeasured, sleeping = unmeasured;
    for (int turn = 0; turn < TURNS; turn++) {
        keep_best(&polling, time_stm32(STM32_FOLDER "/poll.elf", "10.1s"));
        keep_best(&sleeping, time_stm32(STM32_FOLDER "/sleep.elf", "10.1s"));
    }
    faster("An STM32 at 72 MHz that polls its tick", polling.wall_s, "real time", 10, 20);
    faster("An STM32 at 72 MHz in WFI", sleeping.wall_s, "real time", 10, 20);
    time_busy_stm32("An STM32 that sorts", STM32_FOLDER "/compute.elf");
    time_busy_stm32("An STM32 in a delay loop", STM32_FOLDER "/count.elf");
    time_busy_stm32("An STM32 that works in registers", STM32_FOLDER "/shuffle.elf");
}

static void idle_time(void)
{
    double month_s = INFINITY, second_s = INFINITY;
    for (int turn = 0; turn < TURNS; turn++) {
        month_s = fmin(month_s, time_idle(SEGSIM_ET6202, 30 * SEGSIM_S(86400)));
        second_s = fmin(second_s, time_idle(SEGSIM_ET6202, SEGSIM_S(1)));
    }
    row("An idle month, with a key held", month_s, "an idle second", second_s, "× the time",
        month_s / second_s, "1×, within 25 %", month_s <= 1.25 * second_s);
}

static void scale(void)
{
    double first_s = 0;
    for (int times = 1; times <= 100; times *= 10) {
        cost best = unmeasured;
        char work[64];
        double size = write_big_vcd(vcd, (uint64_t)times * EDGES);
        for (int turn = 0; turn < TURNS; turn++)
            keep_best(&best, time_check(100 / times));
        if (times == 1) {
            first_s = best.wall_s;
            continue;
        }
        snprintf(work, sizeof work, "`check`, %d× the edges (%.0f MB), in %.1f MiB", times,
                 size / 1e6, best.peak_mib);
        row(work, best.wall_s, "a million edges", first_s, "× the time", best.wall_s / first_s,
            "linear within 25 %; 16 MiB",
            best.wall_s <= 1.25 * times * first_s && best.peak_mib < 16);
    }
}

static void remove_vcd(void)
{
    unlink(vcd);
}

int main(int argc, char **argv)
{
    /* A child's peak memory starts from this process's, so `scale` goes before what needs much. */
    static const struct {
        const char *name;
        void (*measure)(void);
    } parts[] = {
        {"sigrok", against_sigrok},
        {"scale", scale},
        {"idle", idle_time},
        {"reference", against_reference},
        {"native", native_against_simavr},
        {"simavr", against_simavr},
        {"cache", against_first_build},
        {"stm32", against_unicorn},
    };
    int file = mkstemp(vcd), measured = 0;
    insist(file >= 0 && close(file) == 0 && atexit(remove_vcd) == 0, vcd);

    puts("| Work | Time | Beside | Time | Ratio | Target | |\n|---|---|---|---|---|---|---|");
    for (size_t n = 0; n < sizeof parts / sizeof *parts; n++)
        if (argc == 1 || strcmp(argv[1], parts[n].name) == 0) {
            parts[n].measure();
            measured++;
        }
    insist(measured,
           "the argument must be sigrok, scale, idle, reference, native, simavr, cache or stm32");
    return missed > 0;
}
