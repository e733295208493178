/* The link, with puppet.c as the guest. */
#include "tests/firmware/unit.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "firmware/link/firmware.h"

static segsim sim;
static segsim_result result;
static firmware_image *image;
static firmware *running;
static problem why;

static int release(void **state)
{
    (void)state;
    segsim_firmware_stop(running);
    segsim_firmware_discard(image);
    running = NULL;
    image = NULL;
    return 0;
}

static void start(const char *act)
{
    release(NULL);
    assert_null(segsim_init(&sim, &(segsim_config){.chip = SEGSIM_ET1651}));
    image = segsim_firmware_prepare_program(PUPPET, &(firmware_options){.mcu = act}, &why);
    assert_non_null(image);
    const firmware_wiring wiring = {.chips = {{.pins = {"2", "3"}, .part = SEGSIM_ET1651}},
                                    .chip_count = 1};
    running = segsim_firmware_start(image, &wiring, (segsim *[]){&sim}, &why);
    assert_non_null(running);
}

static void run_until(segsim_ps time_ps)
{
    assert_true(segsim_firmware_run(running, time_ps, &why));
    assert_int_equal(segsim_now(&sim), time_ps);
}

static void conclude(void)
{
    assert_true(segsim_firmware_conclude(running, &why));
    segsim_check(&sim, &result);
}

static void run(const char *act)
{
    start(act);
    run_until(SEGSIM_MS(100));
    conclude();
}

static const char *serial(void)
{
    size_t size = 0;
    const char *text = segsim_firmware_take_serial(running, &size);
    assert_int_equal(strlen(text), size);
    return text;
}

static void assert_only_finding(segsim_rule rule, const char *message)
{
    assert_int_equal(result.finding_count, 1);
    assert_int_equal(result.findings[0].rule, rule);
    assert_string_equal(result.findings[0].message, message);
}

/* The puppet prints the number of the line that is to blame. */
static void assert_blamed(segsim_rule rule)
{
    const segsim_finding *finding = segsim_found(&result, rule);
    assert_non_null(finding);
    char place[4096];
    assert_true(segsim_firmware_locate(image, finding->site, place, sizeof place));
    const char *file = strstr(place, "puppet.c:");
    assert_non_null(file);
    assert_int_equal(strtol(file + strlen("puppet.c:"), NULL, 10), strtol(serial(), NULL, 10));
}

static void guest_names_its_mcus_or_refuses(void **state)
{
    (void)state;
    start("finish");
    assert_string_equal(segsim_firmware_mcu(image), "finish");
    assert_string_equal(segsim_firmware_other_mcu(image, 1), "other");
    assert_null(segsim_firmware_other_mcu(image, 2));

    assert_null(segsim_firmware_prepare_program(PUPPET, &(firmware_options){.mcu = "z80"}, &why));
    assert_string_equal(why.text, "there is no MCU \"z80\"");
    assert_null(segsim_firmware_prepare_program("/bin/false", &(firmware_options){0}, &why));
    assert_string_equal(why.text,
                        "/bin/false: the program exited with status 1 before its MCU had started");
    assert_null(segsim_firmware_prepare_program("/dev/null", &(firmware_options){0}, &why));
    assert_string_equal(why.text, "/dev/null: cannot run: Permission denied");
}

static void digest_change(void *context, segsim *changed)
{
    uint64_t *digest = context;
    *digest = *digest * 1000003 + (uint64_t)segsim_now(changed) + (segsim_pins(changed) & 3);
}

static uint64_t run_in_slices(segsim_ps slice_ps, char printed[128])
{
    uint64_t digest = 0;
    segsim_observer observer = {.change = digest_change, .context = &digest};
    start("poll_keys");
    segsim_observe(&sim, &observer);
    for (segsim_ps end_ps = SEGSIM_MS(10); end_ps <= SEGSIM_MS(30); end_ps += SEGSIM_MS(10)) {
        while (segsim_now(&sim) + slice_ps < end_ps)
            run_until(segsim_now(&sim) + slice_ps);
        run_until(end_ps);
        (end_ps == SEGSIM_MS(10) ? segsim_press : segsim_release)(&sim, SEGSIM_KEY(3, 1));
    }
    conclude();
    segsim_observe(&sim, NULL);
    snprintf(printed, 128, "%s", serial());
    return digest;
}

static void slicing_changes_nothing(void **state)
{
    (void)state;
    char whole[128];
    char sliced[128];
    uint64_t digest = run_in_slices(SEGSIM_S(1), whole);
    assert_non_null(strstr(whole, "\nf5 at "));
    assert_non_null(strstr(whole, "\nff at "));
    /* The last lands on the very instants of the edges. */
    static const segsim_ps slices_ps[] = {SEGSIM_MS(1), SEGSIM_NS(77777), SEGSIM_US(20)};
    for (size_t i = 0; i < sizeof slices_ps / sizeof *slices_ps; i++) {
        assert_int_equal(run_in_slices(slices_ps[i], sliced), digest);
        assert_string_equal(sliced, whole);
    }
}

static void long_stretch_loses_no_edge(void **state)
{
    (void)state;
    start("repeat");
    run_until(SEGSIM_S(1));
    conclude();
    /* Three frames take 7 bytes of 149 us, and 20 us each to start and stop: 1103 us. */
    assert_int_equal(result.frame_count, 2717);
    assert_int_equal(result.finding_count, 0);
}

static void guest_sees_the_wire_change(void **state)
{
    (void)state;
    start("watch_bus");
    run_until(SEGSIM_MS(10));
    segsim_glitch(&sim, 0, SEGSIM_US(30));
    run_until(SEGSIM_MS(20));
    assert_string_equal(serial(), "2 at 10000\n3 at 10030\n");
}

static void finding_names_its_line(void **state)
{
    (void)state;
    run("hurry");
    assert_blamed(SEGSIM_SLOW_EDGE);
}

static void crashes_are_findings(void **state)
{
    (void)state;
    static const struct {
        const char *act, *message;
        bool has_line;
    } crashes[] = {
        {"write_astray", "the firmware crashed on a bad pointer or a full stack (SIGSEGV)", true},
        {"call_abort", "the firmware aborted (SIGABRT)", true},
        {"recurse", "the firmware crashed on a bad pointer or a full stack (SIGSEGV)", false},
        {"exit_badly", "the firmware exited with status 3", false},
        {"own_up", "the firmware tripped its watchdog", false},
        {"freeze_time", "the firmware uses its pins endlessly, with no time passing", false},
        {"go_deaf", "the firmware stopped responding", false},
        {"be_killed", "the firmware was ended by signal 9 (Killed)", false},
    };
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) {
        run(crashes[i].act);
        assert_only_finding(SEGSIM_CRASH, crashes[i].message);
        assert_string_equal(result.text, "1234");
        assert_int_equal(result.findings[0].first_ps, SEGSIM_US(2103));
        if (crashes[i].has_line)
            assert_blamed(SEGSIM_CRASH);
    }
    assert_string_equal(serial(), "last words");
}

static void scribbles_are_crashes(void **state)
{
    (void)state;
    run("scribble");
    assert_only_finding(SEGSIM_CRASH, "the firmware wrote over memory that is not its own");
    run("scribble_on_log");
    assert_only_finding(SEGSIM_CRASH, "the firmware wrote over memory that is not its own");
}

static void idling_is_normal(void **state)
{
    (void)state;
    static const char *const acts[] = {"finish", "spin", "count_for_ever", "block"};
    for (size_t i = 0; i < sizeof acts / sizeof *acts; i++) {
        run(acts[i]);
        run_until(30 * SEGSIM_S(86400));
        assert_true(result.ok);
        assert_string_equal(result.text, "1234");
    }
}

static void busy_firmware_is_not_taken_for_idle(void **state)
{
    (void)state;
    run("delay_by_counting");
    assert_string_equal(result.text, "9234");
    run("await_interrupt");
    assert_string_equal(result.text, "9234");
}

static void serial_flood_takes_time_and_bounded_memory(void **state)
{
    (void)state;
    start("flood");
    run_until(SEGSIM_S(1));
    assert_in_range(strlen(serial()), 11000, 13000);
    run_until(SEGSIM_S(500));
    assert_in_range(strlen(serial()), 2 << 20, 4 << 20);
}

static void endless_wait_is_stuck(void **state)
{
    (void)state;
    static const char *const acts[] = {"await_release", "await_with_stale_level"};
    for (size_t i = 0; i < sizeof acts / sizeof *acts; i++) {
        run(acts[i]);
        assert_blamed(SEGSIM_STUCK);
        assert_string_equal(
            segsim_found(&result, SEGSIM_STUCK)->message,
            "the firmware waits for ever for DIO to go high, inside the frame of command 8F");
    }
}

static void wait_with_a_timeout_is_not_stuck(void **state)
{
    (void)state;
    run("await_with_timeout");
    assert_int_equal(result.finding_count, 0);
}

static void frame_left_open_is_not_stuck(void **state)
{
    (void)state;
    run("leave_open");
    assert_int_equal(result.finding_count, 1);
    assert_int_equal(result.findings[0].rule, SEGSIM_MISSING_STOP);
}

static void end_of_run_inside_a_frame_is_no_fault(void **state)
{
    (void)state;
    for (segsim_ps end_ps = SEGSIM_US(2100); end_ps < SEGSIM_US(3300); end_ps += SEGSIM_US(37)) {
        start("repeat");
        run_until(end_ps);
        conclude();
        assert_int_equal(result.finding_count, 0);
    }
    start("repeat_slowly");
    run_until(SEGSIM_S(5));
    conclude();
    assert_int_equal(result.finding_count, 0);
}

static void frame_is_finished_and_no_more(void **state)
{
    (void)state;
    start("repeat");
    run_until(SEGSIM_US(1300));
    assert_true(segsim_firmware_finish_frame(running, &why));
    assert_null(segsim_open_frame(&sim));
    assert_int_equal(segsim_frame_count(&sim), 2);
    /* DIO is let go at 1929 us, and takes 0.6 us to rise. */
    assert_in_range(segsim_now(&sim), SEGSIM_NS(1929500), SEGSIM_US(1930));
}

static void silence_is_stuck_with_advice(void **state)
{
    (void)state;
    run("do_nothing");
    assert_only_finding(SEGSIM_STUCK,
                        "the firmware never sent a frame on pins clk=2,dio=3, and toggled no pin");
    run("use_other_pins");
    assert_only_finding(SEGSIM_STUCK, "the firmware never sent a frame on pins clk=2,dio=3; it "
                                      "toggled 9, PB0, 13, which fits --pins clk=9,dio=PB0");
}

static void reset_releases_the_pins_and_boots_again(void **state)
{
    (void)state;
    start("leave_open");
    run_until(SEGSIM_MS(10));
    assert_int_equal(segsim_pins(&sim) & 1U << SEGSIM_CLK, 0);
    assert_true(segsim_firmware_reset(running, &why));
    run_until(SEGSIM_US(10500));
    assert_int_equal(segsim_pins(&sim) & 3, 3);
    run_until(SEGSIM_MS(20));
    assert_true(segsim_firmware_reset(running, &why));
    run_until(SEGSIM_US(21001));
    assert_int_equal(segsim_frame_count(&sim), 8);
}

static void guest_does_not_outlive_its_host(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    pid_t host = fork();
    if (host == 0) {
        start("tell_pid");
        run_until(SEGSIM_MS(10));
        pid_t guest = (pid_t)strtol(serial(), NULL, 10);
        if (write(ends[1], &guest, sizeof guest) == sizeof guest)
            run_until(SEGSIM_S(1));
        _exit(0);
    }
    close(ends[1]);
    pid_t guest = 0;
    assert_int_equal(read(ends[0], &guest, sizeof guest), sizeof guest);
    close(ends[0]);
    /* So that the guest is most likely in its endless wait, and not listening to its host. */
    usleep(50000);
    kill(host, SIGKILL);
    assert_int_equal(waitpid(host, NULL, 0), host);
    assert_int_equal(waitpid(guest, NULL, 0), guest);
}

int main(void)
{
#define TEST(name) cmocka_unit_test_teardown(name, release)
    const struct CMUnitTest tests[] = {
        TEST(guest_names_its_mcus_or_refuses),
        TEST(slicing_changes_nothing),
        TEST(long_stretch_loses_no_edge),
        TEST(guest_sees_the_wire_change),
        TEST(finding_names_its_line),
        TEST(crashes_are_findings),
        TEST(scribbles_are_crashes),
        TEST(idling_is_normal),
        TEST(busy_firmware_is_not_taken_for_idle),
        TEST(serial_flood_takes_time_and_bounded_memory),
        TEST(endless_wait_is_stuck),
        TEST(wait_with_a_timeout_is_not_stuck),
        TEST(frame_left_open_is_not_stuck),
        TEST(end_of_run_inside_a_frame_is_no_fault),
        TEST(frame_is_finished_and_no_more),
        TEST(silence_is_stuck_with_advice),
        TEST(reset_releases_the_pins_and_boots_again),
        TEST(guest_does_not_outlive_its_host),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
