/* A program on the ports that is run directly is its own segsim: it starts itself as the guest. */
#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "firmware/link/firmware.h"
#include "mcu/native/mcu/inside.h"

enum { PASSED, FAILED, UNUSABLE };

/* Serial output is collected this often, so that none is dropped. */
#define STRETCH_PS SEGSIM_MS(100)

typedef struct request {
    segsim_config config;
    firmware_options firmware;
    segsim_ps for_ps;
    const char *text;
    bool wants_help;
} request;

static const char help[] =
    "usage: %s --chip CHIP [OPTION...]\n"
    "Runs this firmware against a simulated chip. `segsim run` can do more with it.\n\n"
    "  --chip CHIP     et6202, etk6207, et6218r, et1651 or et6226\n"
    "  --for TIME      how long to run, in us, ms or s (2s)\n"
    "  --expect TEXT   what the display must then show\n"
    "  --mcu MCU       %s\n"
    "  --pins PINS     for example clk=2,dio=3,stb=4\n"
    "  --strict        warnings fail\n\n"
    "Exit status: 0 pass, 1 an error finding or the wrong text, 2 wrong usage.\n";

static bool take_time(const char *text, segsim_ps *time_ps, problem *why)
{
    static const struct {
        const char *name;
        double ps;
    } units[] = {{"us", 1e6}, {"ms", 1e9}, {"s", 1e12}};
    char *unit;
    double count = strtod(text, &unit);
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        double ps = count * units[i].ps;
        if (strcasecmp(unit, units[i].name) == 0 && ps >= 1 && ps <= (double)SEGSIM_TIME_MAX) {
            *time_ps = (segsim_ps)ps;
            return true;
        }
    }
    return fail(why, "--for %s: give a time such as 500ms or 2s", text);
}

static bool take_pins(char *text, firmware_options *options, problem *why)
{
    static char names[][4] = {"clk", "dio", "stb", "kp"};
    char *const keys[] = {names[0], names[1], names[2], names[3], NULL};
    while (*text) {
        char *pin;
        int line = getsubopt(&text, keys, &pin);
        if (line < 0 || !pin)
            return fail(why, "--pins takes clk=PIN, dio=PIN, stb=PIN and kp=PIN");
        *(line == VMCU_KP ? &options->kp_pin : &options->pins[line]) = pin;
    }
    return true;
}

static bool take_option(request *asked, int option, const char *word, problem *why)
{
    switch (option) {
    case 'c':
        asked->config.chip = segsim_find_part(optarg);
        return asked->config.chip || fail(why, "--chip %s: there is no such chip", optarg);
    case 'f':
        return take_time(optarg, &asked->for_ps, why);
    case 'p':
        return take_pins(optarg, &asked->firmware, why);
    case 'e':
        asked->text = optarg;
        return true;
    case 'm':
        asked->firmware.mcu = optarg;
        return true;
    case 's':
        asked->config.strict = true;
        return true;
    case 'h':
        asked->wants_help = true;
        return true;
    case ':':
        return fail(why, "%s needs a value", word);
    default:
        return fail(why, "%s: there is no such option; try --help", word);
    }
}

static bool parse(request *asked, int argc, char **argv, problem *why)
{
    static const struct option known[] = {
        {"chip", required_argument, NULL, 'c'},   {"for", required_argument, NULL, 'f'},
        {"expect", required_argument, NULL, 'e'}, {"mcu", required_argument, NULL, 'm'},
        {"pins", required_argument, NULL, 'p'},   {"strict", no_argument, NULL, 's'},
        {"help", no_argument, NULL, 'h'},         {0},
    };
    for (int option; (option = getopt_long(argc, argv, ":", known, NULL)) != -1;)
        if (!take_option(asked, option, argv[optind - 1], why))
            return false;
    if (optind < argc)
        return fail(why, "%s: only `segsim run` takes files", argv[optind]);
    return asked->wants_help || asked->config.chip || fail(why, "--chip is needed; try --help");
}

static void show_serial(firmware *running)
{
    size_t size;
    const char *bytes = firmware_take_serial(running, &size);
    fwrite(bytes, 1, size, stdout);
}

static bool play(const firmware_image *image, segsim *sim, segsim_ps for_ps, problem *why)
{
    firmware *running = firmware_start(image, sim, why);
    bool usable = running != NULL;
    for (segsim_ps now_ps = 0; usable && now_ps < for_ps;) {
        now_ps = for_ps - now_ps < STRETCH_PS ? for_ps : now_ps + STRETCH_PS;
        usable = firmware_run(running, now_ps, why) &&
                 (now_ps < for_ps || firmware_conclude(running, why));
        show_serial(running);
    }
    firmware_stop(running);
    return usable;
}

static bool judge(const firmware_image *image, segsim *sim, const char *text)
{
    static segsim_result result;
    bool ok = segsim_check(sim, &result);
    printf("display: \"%s\"\n", result.text);
    for (int index = 0; index < result.finding_count; index++) {
        const segsim_finding *finding = &result.findings[index];
        const segsim_rule_info *rule = segsim_rule_about(finding->rule);
        char place[PATH_MAX];
        if (firmware_locate(image, finding->site, place, sizeof place))
            printf("%s: ", place);
        printf("%s: %s [%s]\n", segsim_severity_name(rule->severity), finding->message, rule->name);
        if (*finding->hint)
            printf("  hint: %s\n", finding->hint);
    }
    if (text && !segsim_shows(sim, text)) {
        printf("error: expected \"%s\"\n", text);
        ok = false;
    }
    puts(ok ? "PASS" : "FAIL");
    return ok;
}

static int run(const request *asked, problem *why)
{
    static segsim sim;
    char program[PATH_MAX];
    const char *wrong = segsim_init(&sim, &asked->config);
    if (wrong || !realpath("/proc/self/exe", program)) {
        problem_set(why, NULL, 0, "%s", wrong ? wrong : strerror(errno));
        return UNUSABLE;
    }
    int status = UNUSABLE;
    firmware_image *image = firmware_prepare_program(program, &asked->firmware, why);
    if (image && play(image, &sim, asked->for_ps, why))
        status = judge(image, &sim, asked->text) ? PASSED : FAILED;
    firmware_discard(image);
    return status;
}

int vmcu_run_alone(int argc, char **argv)
{
    request asked = {.firmware.boot_ps = -1, .for_ps = SEGSIM_S(2)};
    problem why;
    int status = UNUSABLE;
    if (parse(&asked, argc, argv, &why)) {
        if (asked.wants_help)
            return printf(help, argv[0], segsim_port_mcu_names((char[MCU_NAMES_SIZE]){0})) < 0;
        status = run(&asked, &why);
    }
    if (status == UNUSABLE)
        fprintf(stderr, "%s: %s\n", program_invocation_short_name, why.text);
    return status;
}
