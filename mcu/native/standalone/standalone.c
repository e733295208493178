#include "mcu/native/standalone/standalone.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "mcu/native/standalone/command_line.h"

enum { PASSED, FAILED, UNUSABLE };

/* Serial output is collected this often, so that none is dropped. */
#define SERIAL_INTERVAL_PS SEGSIM_MS(100)

static void show_serial(firmware *running)
{
    size_t size;
    const char *bytes = segsim_firmware_take_serial(running, &size);
    fwrite(bytes, 1, size, stdout);
}

static bool find_pins(const firmware_image *image, const standalone_request *asked,
                      firmware_wiring *wiring, problem *why)
{
    static segsim trial;
    bool usable = true;
    while (usable && segsim_wiring_is_open(wiring)) {
        segsim_init(&trial, &asked->config);
        firmware *running = segsim_firmware_start(image, wiring, (segsim *[]){&trial}, why);
        usable = running && segsim_firmware_run(running, asked->for_ps, why) &&
                 segsim_firmware_find_pins(running, wiring, why);
        segsim_firmware_stop(running);
    }
    return usable;
}

static bool play(const firmware_image *image, segsim *sim, const standalone_request *asked,
                 problem *why)
{
    firmware_wiring wiring = {.chips = {{.part = asked->config.chip}}, .chip_count = 1};
    if (!segsim_wiring_give_pins(wiring.chips, asked->pins, asked->kp_pin, why) ||
        !find_pins(image, asked, &wiring, why))
        return false;
    segsim_ps for_ps = asked->for_ps;
    firmware *running = segsim_firmware_start(image, &wiring, &sim, why);
    bool usable = running != NULL;
    for (segsim_ps now_ps = 0; usable && now_ps < for_ps;) {
        now_ps = for_ps - now_ps < SERIAL_INTERVAL_PS ? for_ps : now_ps + SERIAL_INTERVAL_PS;
        usable = segsim_firmware_run(running, now_ps, why) &&
                 (now_ps < for_ps || segsim_firmware_conclude(running, why));
        show_serial(running);
    }
    segsim_firmware_stop(running);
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
        if (segsim_firmware_locate(image, finding->site, place, sizeof place))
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

static int run(const standalone_request *asked, problem *why)
{
    static segsim sim;
    const char *wrong = segsim_init(&sim, &asked->config);
    if (wrong) {
        segsim_problem_set(why, NULL, 0, "%s", wrong);
        return UNUSABLE;
    }
    int status = UNUSABLE;
    firmware_image *image = segsim_firmware_prepare_self(&asked->firmware, why);
    if (image && play(image, &sim, asked, why))
        status = judge(image, &sim, asked->expected_text) ? PASSED : FAILED;
    segsim_firmware_discard(image);
    return status;
}

int segsim_run_standalone(int argc, char **argv)
{
    standalone_request asked;
    problem why;
    int status = UNUSABLE;
    if (segsim_standalone_parse(&asked, argc, argv, &why)) {
        if (asked.wants_help)
            return segsim_standalone_print_help(argv[0]) ? PASSED : FAILED;
        status = run(&asked, &why);
    }
    if (status == UNUSABLE) {
        const char *slash = strrchr(argv[0], '/');
        fprintf(stderr, "%s: %s\n", slash ? slash + 1 : argv[0], why.text);
    }
    return status;
}
