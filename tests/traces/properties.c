/* What must hold for any waveform, tried on seeded random ones. */
#include "tests/traces/exports.h"
#include "traces/vcd_writer.h"

static wave bus;

static segsim_part any_part(uint64_t *seed)
{
    return (segsim_part)(SEGSIM_ET6202 + pick(seed, SEGSIM_PART_END - SEGSIM_ET6202));
}

static void make_noise(uint64_t *seed, size_t count, segsim_ps step_ps, uint32_t longest)
{
    wave_begin(&bus);
    while (bus.count < count)
        wave_set(&bus, step_ps * (1 + pick(seed, longest)), 1 + pick(seed, 7), pick(seed, 2));
}

/* With scan pins that change in the same tick as the bus, and calls that are overruled. */
static void write_vcd(segsim_part part, segsim_ps sample_period_ps)
{
    vcd_writer *writer = vcd_writer_open(new_file(), part, sample_period_ps);
    for (size_t i = 0; i < bus.count; i++) {
        capture_change change = bus.changes[i];
        if (i)
            vcd_writer_change(writer, change.time_ps - 1,
                              bus.changes[i - 1].levels | 1 << SEGSIM_GR1);
        vcd_writer_change(writer, change.time_ps, ~change.levels);
        vcd_writer_change(writer, change.time_ps, change.levels);
    }
    vcd_writer_close(writer, bus.now_ps);
}

static void any_waveform_is_read_back_from_every_format(void **state)
{
    (void)state;
    static const char *const names[] = {"spare", "DIO", "STB", "CLK"};
    for (uint64_t round = 0; round < 6; round++) {
        uint64_t seed = round;
        /* The first outruns the look-ahead. */
        make_noise(&seed, round ? 2 + pick(&seed, 500) : 35000, EXPORT_PERIOD_PS, 2);
        for (size_t i = 0; i < export_format_count; i++) {
            export_formats[i].write(new_file(), &bus, names);
            const outcome *read = try_file((capture_options){0});
            if (!read->ok)
                fail_msg("%s: %s", export_formats[i].name, read->why.text);
            expect_same_wave(&read->bus, &bus);
        }
    }
}

static void our_vcd_is_read_back_with_its_sample_period(void **state)
{
    (void)state;
    static const struct {
        segsim_ps step_ps, period_ps;
        const char *timescale;
    } cases[] = {
        {1000, 0, "$timescale 1 ns"},
        {5000000, 5000000, "$timescale 1 ns"},
        {62500, 62500, "$timescale 100 ps"},
    };
    for (uint64_t round = 0; round < 30; round++) {
        uint64_t seed = round;
        make_noise(&seed, 300, cases[round % 3].step_ps, 1U << pick(&seed, 28));
        write_vcd(SEGSIM_ET6202, cases[round % 3].period_ps);
        const outcome *read = read_file((capture_options){0});
        expect_same_wave(&read->bus, &bus);
        assert_int_equal(read->info.sample_period_ps, cases[round % 3].period_ps);

        size_t size;
        char *text = file_bytes(&size);
        assert_non_null(strstr(text, cases[round % 3].timescale));
        free(text);
    }
}

static void our_vcd_has_the_pins_past_the_first_32(void **state)
{
    (void)state;
    vcd_writer *writer = vcd_writer_open(new_file(), SEGSIM_TM1640, 0);
    vcd_writer_change(writer, 0, 0);
    vcd_writer_change(writer, SEGSIM_NS(5),
                      UINT64_C(1) << SEGSIM_GR8 | UINT64_C(1) << SEGSIM_GRID_PIN(16));
    vcd_writer_close(writer, SEGSIM_NS(9));
    size_t size;
    char *text = file_bytes(&size);
    assert_non_null(strstr(text, "$var wire 1 < GR8 $end"));
    assert_non_null(strstr(text, "$var wire 1 D GR16 $end"));
    assert_non_null(strstr(text, "#5\n1<\n1D\n#9\n"));
    free(text);
}

static uint64_t rules_broken(const wave *waveform, segsim_part part)
{
    const segsim_result *result = wave_judge(waveform, part, 0);
    uint64_t rules = 0;
    for (int i = 0; i < result->finding_count; i++)
        rules |= UINT64_C(1) << result->findings[i].rule;
    return rules;
}

/* One interval is put at a limit, or half a nanosecond to either side, as an AVR's can be. */
static void rounding_to_nanoseconds_changes_no_verdict(void **state)
{
    (void)state;
    static const int limits_ns[] = {10, 30, 100, 400, 1000};
    int failing = 0;
    for (uint64_t round = 0; round < 1500; round++) {
        uint64_t seed = round;
        segsim_part part = any_part(&seed);
        wave_show_1234(&bus, part, 2062500);
        size_t moved = 2 + pick(&seed, (uint32_t)bus.count - 2);
        segsim_ps wanted_ps = SEGSIM_NS(limits_ns[pick(&seed, COUNT(limits_ns))]) +
                              500 * ((segsim_ps)pick(&seed, 3) - 1);
        segsim_ps shift_ps =
            bus.changes[moved - 1].time_ps + wanted_ps - bus.changes[moved].time_ps;
        for (size_t i = moved; i < bus.count; i++)
            bus.changes[i].time_ps += shift_ps;

        uint64_t rules = rules_broken(&bus, part);
        failing += rules != 0;
        write_vcd(part, 0);
        assert_int_equal(rules_broken(&read_file((capture_options){.chip = part})->bus, part),
                         rules);
    }
    assert_in_range(failing, 300, 1200);
}

static void the_glitch_filter_leaves_no_short_pulse(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 20; round++) {
        uint64_t seed = round;
        make_noise(&seed, 3000, SEGSIM_NS(1), 20);
        write_vcd(SEGSIM_ET6202, 0);
        segsim_ps glitch_ps = SEGSIM_NS(2 + pick(&seed, 40)),
                  edges_ps[] = {-glitch_ps, -glitch_ps, -glitch_ps};
        const wave *kept = &read_file((capture_options){.glitch_ps = glitch_ps})->bus;
        assert_true(kept->count > 100 && kept->count < bus.count);
        for (size_t i = 1; i < kept->count; i++) {
            capture_change change = kept->changes[i];
            uint32_t edges = change.levels ^ kept->changes[i - 1].levels;
            assert_int_equal(edges & ~(wave_levels_at(&bus, change.time_ps - 1) ^
                                       wave_levels_at(&bus, change.time_ps)),
                             0);
            for (int pin = 0; pin < SEGSIM_BUS_PINS; pin++) {
                if (edges >> pin & 1) {
                    assert_true(change.time_ps - edges_ps[pin] >= glitch_ps);
                    edges_ps[pin] = change.time_ps;
                }
            }
        }
        assert_int_equal(kept->changes[kept->count - 1].levels, bus.changes[bus.count - 1].levels);
    }
}

/* Drives one change of `bus`, with keys and long waits thrown in. Returns what can be seen. */
static uint64_t drive_step(segsim *sim, size_t index, uint64_t seed)
{
    seed += index;
    pick(&seed, 2);
    uint64_t key = SEGSIM_KEY(1 + pick(&seed, 6), 1 + pick(&seed, 2));
    uint32_t chance = pick(&seed, 60);
    if (chance == 0)
        segsim_press(sim, key);
    if (chance == 1)
        segsim_release(sim, segsim_pressed(sim));
    if (chance == 2)
        segsim_wait(sim, SEGSIM_US(pick(&seed, 100000)));
    segsim_wait(sim, bus.changes[index].time_ps - bus.changes[index - 1].time_ps);
    for (int pin = 0; pin < segsim_info(segsim_part_of(sim))->bus_pins; pin++)
        segsim_drive(sim, (segsim_pin)pin,
                     bus.changes[index].levels >> pin & 1 ? SEGSIM_RELEASE : SEGSIM_LOW);
    return segsim_wide_pins(sim) + (uint64_t)segsim_on_time(sim, (segsim_led){2, 1}) +
           (uint64_t)segsim_next_change(sim);
}

static void a_snapshot_goes_on_as_an_unbroken_run_does(void **state)
{
    (void)state;
    static segsim unbroken, copies[2];
    static segsim_result wanted, seen;
    for (uint64_t round = 0; round < 50; round++) {
        uint64_t seed = round;
        const segsim_config config = {
            .chip = any_part(&seed), .seed = round, .corner = (segsim_corner)pick(&seed, 3)};
        wave_show_1234(&bus, config.chip, SEGSIM_NS(600 + pick(&seed, 3000)));
        wave_send(&bus, config.chip, segsim_info(config.chip)->has_registers ? "4f ff" : "42 ff",
                  SEGSIM_US(2));
        segsim *broken = &copies[0];
        assert_null(segsim_init(&unbroken, &config));
        assert_null(segsim_init(broken, &config));

        for (size_t i = 1; i < bus.count; i++) {
            if (pick(&seed, 20) == 0) {
                segsim *copy = &copies[broken == copies];
                *copy = *broken;
                memset(broken, 0xa5, sizeof *broken);
                broken = copy;
            }
            assert_int_equal(drive_step(broken, i, round << 16),
                             drive_step(&unbroken, i, round << 16));
        }
        assert_int_equal(segsim_check(broken, &seen), segsim_check(&unbroken, &wanted));
        assert_string_equal(seen.text, wanted.text);
        assert_memory_equal(seen.state.ram, wanted.state.ram, sizeof seen.state.ram);
        assert_int_equal(seen.finding_count, wanted.finding_count);
        for (int i = 0; i < seen.finding_count; i++) {
            assert_string_equal(seen.findings[i].message, wanted.findings[i].message);
            assert_int_equal(seen.findings[i].count, wanted.findings[i].count);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_waveform_is_read_back_from_every_format),
        cmocka_unit_test(our_vcd_is_read_back_with_its_sample_period),
        cmocka_unit_test(our_vcd_has_the_pins_past_the_first_32),
        cmocka_unit_test(rounding_to_nanoseconds_changes_no_verdict),
        cmocka_unit_test(the_glitch_filter_leaves_no_short_pulse),
        cmocka_unit_test(a_snapshot_goes_on_as_an_unbroken_run_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
