/* DSView's sessions, Saleae's binary export, gzip, and the formats that are only named. */
#include <unistd.h>

#include "support/text.h"
#include "tests/traces/archive.h"
#include "tests/traces/exports.h"

static const capture_options two_wire = {.chip = SEGSIM_ET1651};
static wave bus;

static void new_file_from(void *bytes, size_t size)
{
    fwrite(bytes, size, 1, new_file());
    free(bytes);
}

/* DSView */

#define DSVIEW "[version]\nversion = 3\n[header]\nsamplerate = 2 MHz\ntotal blocks = 2\n"

enum { DSVIEW_BYTES = 1 << 15, FIRST_BLOCK = 9000 };

static void new_dsview_session(const char *header, size_t member_count)
{
    static uint8_t bits[SEGSIM_BUS_PINS][DSVIEW_BYTES];
    memset(bits, 0, sizeof bits);
    for (segsim_ps n = 0; n < 8 * (segsim_ps)DSVIEW_BYTES; n++) {
        uint32_t levels = wave_levels_at(&bus, n * EXPORT_PERIOD_PS);
        for (int line = 0; line < SEGSIM_BUS_PINS; line++)
            bits[line][n / 8] |= (uint8_t)((levels >> line & 1) << n % 8);
    }
    const archive_member members[] = {
        {"header", header, strlen(header)},
        {"L-0/0", bits[1], FIRST_BLOCK},
        {"L-0/1", bits[1] + FIRST_BLOCK, DSVIEW_BYTES - FIRST_BLOCK},
        {"L-3/0", bits[0], FIRST_BLOCK},
        {"L-3/1", bits[0] + FIRST_BLOCK, DSVIEW_BYTES - FIRST_BLOCK},
        {"L-12/0", bits[2], FIRST_BLOCK},
        {"L-12/1", bits[2] + FIRST_BLOCK, DSVIEW_BYTES - FIRST_BLOCK},
    };
    size_t size;
    void *zip = archive_pack(members, member_count, false, &size);
    new_file_from(zip, size);
}

#define PROBES "probe0 = DIO\nprobe3 = CLK\nprobe12 = STB\n"

static void a_dsview_session_gives_every_edge(void **state)
{
    (void)state;
    uint64_t seed = 1;
    wave_begin(&bus);
    while (bus.now_ps < SEGSIM_MS(130))
        wave_set(&bus, EXPORT_PERIOD_PS * (1 + pick(&seed, bus.count % 500 ? 3 : 900)),
                 1 + pick(&seed, 7), pick(&seed, 2));
    new_dsview_session(DSVIEW "total samples = 262001\n" PROBES, 7);
    const outcome *read = read_file((capture_options){0});
    expect_same_wave(&read->bus, &bus);
    assert_int_equal(read->info.end_ps, 262001 * EXPORT_PERIOD_PS);
    assert_int_equal(read->info.sample_period_ps, EXPORT_PERIOD_PS);

    new_dsview_session(DSVIEW "total samples = 9999999999\nprobe0 = a\nprobe1 = b\nprobe2 = c\n",
                       7);
    read = read_file((capture_options){.channels = {"3", "0", "12"}});
    expect_same_wave(&read->bus, &bus);
    assert_int_equal(read->info.end_ps, 262144 * EXPORT_PERIOD_PS);
}

static void a_faulty_dsview_session_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *header;
        size_t members;
        const char *cause;
    } files[] = {
        {DSVIEW "total samples = 9\n" PROBES, 6, "the samples in L-12/1 are missing"},
        {DSVIEW "total samples = 9\n" PROBES, 5, "names more probes than have samples"},
        {DSVIEW PROBES, 7, "no count of total samples"},
        {DSVIEW "probe64 = X\n", 7,
         "in header:6: a probe's number must be from 0 to the limit of 63"},
        {DSVIEW "device mode = 1\n", 7, "of an oscilloscope; in DSView, export it as CSV"},
        {"[version]\nversion = 1\n", 1, "in its first format; in DSView, export it as CSV"},
    };
    wave_begin(&bus);
    for (size_t i = 0; i < COUNT(files); i++) {
        new_dsview_session(files[i].header, files[i].members);
        expect_refusal((capture_options){0}, 0, files[i].cause);
    }
}

/* Saleae. Each field is a letter for its type (32 or 64 bits, Double, Float), and a number. */

static char folder[] = "/tmp/segsim-test-XXXXXX", paths[2][64];

static void remove_files(void)
{
    for (size_t i = 0; i < COUNT(paths); i++)
        unlink(paths[i]);
}

static void write_saleae(int index, const char *name, const char *fields)
{
    unlink(paths[index]);
    snprintf(paths[index], sizeof *paths, "%s/%s", folder, name);
    FILE *out = fopen(paths[index], "wbe");
    fputs("<SALEAE>", out);
    for (char *end; *fields; fields = end + strspn(end, " ")) {
        double value = strtod(fields + 1, &end);
        if (*fields == 'D')
            fwrite(&value, sizeof value, 1, out);
        else if (*fields == 'F')
            fwrite(&(float){(float)value}, sizeof(float), 1, out);
        else if (*fields == 'i')
            fwrite(&(uint32_t){(uint32_t)value}, sizeof(uint32_t), 1, out);
        else
            fwrite(&(uint64_t){(uint64_t)value}, sizeof(uint64_t), 1, out);
    }
    fclose(out);
}

static const capture_options in_folder = {folder, .chip = SEGSIM_ET1651, .channels = {"7", "2"}};

static void saleae_s_files_make_one_capture(void **state)
{
    (void)state;
    write_saleae(0, "digital_7.bin", "i0 i0 i1 D-1e-6 D9e-6 q2 D1e-6 D3e-6");
    write_saleae(1, "digital_2.bin", "i0 i0 i0 D-1e-6 D9e-6 q2 D1e-6 D2e-6");
    const outcome *read = read_file(in_folder);
    expect_changes(read, "0:5 2000000:6 3000000:4 4000000:5");
    assert_string_equal(read->channels, "Channel 7,Channel 2");
    assert_int_equal(read->info.end_ps, SEGSIM_US(10));

    /* Version 1 has a rate, and stretches. */
    write_saleae(0, "clk.bin", "i1 i0 q2 i1 D2e6 D0 D2e-6 q1 D1e-6 i1 D2e6 D5e-6 D9e-6 q1 D6e-6");
    write_saleae(1, "sda.bin", "i1 i0 q1 i1 D2e6 D0 D9e-6 q0");
    read = read_file((capture_options){paths[1], {paths[0]}, .chip = SEGSIM_ET1651});
    expect_changes(read, "0:7 1000000:6 5000000:7 6000000:6");
    assert_int_equal(read->info.rate_source, CAPTURE_RATE_STATED);
    assert_int_equal(read->info.sample_period_ps, 500000);

    write_saleae(0, "analog_7.bin", "i0 i1 D-1e-6 q4e6 q4 q4 F5 F5 F0 F0");
    write_saleae(1, "analog_2.bin", "i1 i1 q1 D-2e-6 D0 D1e6 q1 q5 F0 F0 F0 F0 F5");
    read = read_file(in_folder);
    expect_changes(read, "0:5 2550000:4 3450000:6");
    assert_string_equal(read->channels, "Analog 7,Analog 2");
    assert_int_equal(read->info.sample_period_ps, 1000000);
}

static void a_faulty_saleae_file_is_refused_by_its_name(void **state)
{
    (void)state;
    static const char *const files[][2] = {
        {"i0 i0 i1 D0 D1 q2 D0.1", "is cut off"},
        {"i0 i0 i1 D0 D1 q1 D0.1 D0.2", "is longer than its header says"},
        {"i0 i0 i1 D0 D1 q2 D0.2 D0.1", "time runs backwards"},
        {"i0 i0 i1 D0 D1 q2 D0.2 D0.2", "changes twice at"},
        {"i0 i0 i1 D0 D1 q1 D1e7", "the time 10000000 s is past the limit of 100 days"},
        {"i0 i0 i1 Dnan D1 q0", "has no usable time of beginning"},
        {"i0 i1 D0 q1e6 q0 q1 F5", "has no usable sample rate"},
        {"i1 i100 q1", "is from inside a Saleae session"},
    };
    write_saleae(1, "digital_2.bin", "i0 i0 i1 D0 D1 q0");
    for (size_t i = 0; i < COUNT(files); i++) {
        char wanted[200];
        write_saleae(0, "digital_7.bin", files[i][0]);
        snprintf(wanted, sizeof wanted, "%s: %s", paths[0], files[i][1]);
        const outcome *read = try_file(in_folder);
        if (read->ok || !strstr(read->why.text, wanted))
            fail_msg("wanted %s\nbut got %s", wanted, read->ok ? "no refusal" : read->why.text);
    }
    expect_refusal((capture_options){.path = paths[1]}, 0, "has only one channel");
}

/* gzip */

static void pack_the_file(void)
{
    size_t size, packed_size;
    char *bytes = file_bytes(&size);
    void *packed = archive_gzip(bytes, size, &packed_size);
    new_file_from(packed, packed_size);
    free(bytes);
}

static void every_format_may_be_packed_with_gzip(void **state)
{
    (void)state;
    static const char *const names[] = {"spare", "DIO", "STB", "CLK"};
    wave_show_1234(&bus, SEGSIM_ET6202, SEGSIM_US(20));
    for (size_t i = 0; i < export_format_count; i++) {
        export_formats[i].write(new_file(), &bus, names);
        pack_the_file();
        expect_same_wave(&read_file((capture_options){0})->bus, &bus);
    }
    pack_the_file();
    expect_refusal((capture_options){0}, 0, "is packed with gzip twice");
}

static void damaged_gzip_is_never_read_as_whole(void **state)
{
    (void)state;
    static const char text[] = "Time [us],CLK,DIO\n0,1,1\n1,0,1\n", more[] = "2,1,1\n";
    size_t size, more_size;
    char *packed = archive_gzip(text, strlen(text), &size);
    for (size_t cut = 2; cut < size; cut++) {
        fwrite(packed, cut, 1, new_file());
        expect_refusal(two_wire, 0, "is packed with gzip, and is cut off");
    }
    FILE *out = new_file();
    char *packed_more = archive_gzip(more, strlen(more), &more_size);
    fwrite(packed, size, 1, out);
    fwrite(packed_more, more_size, 1, out);
    fwrite("\0\0\0", 3, 1, out);
    free(packed_more);
    expect_changes(read_file(two_wire), "0:7 1000000:6 2000000:7");

    packed[size - 6] ^= 1;
    new_file_from(packed, size);
    expect_refusal(two_wire, 0, "is packed with gzip, and is damaged (incorrect data check)");
}

static void gzip_unpacks_no_further_than_its_limit(void **state)
{
    (void)state;
    for (int over = 0; over < 2; over++) {
        FILE *out = new_file();
        for (int n = 0; n < (1 << 20) + over; n++)
            fputc('\n', out);
        pack_the_file();
        problem why;
        text_file *file = text_open_packed(file_path(), 1, &why);
        char *start, *end;
        bool read;
        while ((read = text_read_block(file, &start, &end, &why)) && start != end)
            continue;
        text_close(file);
        assert_int_equal(read, !over);
        assert_true(read || strstr(why.text, "unpacks to more than the limit of 1 MiB"));
    }
}

static void what_cannot_be_read_is_named_with_the_way_to_export_it(void **state)
{
    (void)state;
    static const struct {
        char head[24];
        const char *cause;
    } files[] = {
        {"\x7f\1\5\1\tData save\3", "(.logicdata); in Logic, choose Export Data"},
        {":WFMPRE:NR_PT 1000;", "ISF waveform; on the oscilloscope, save the waveforms as CSV"},
        {"\0\0\0\0\0\0\0\1\x49", "is an FST dump; pipe it in with: fst2vcd"},
        {"\x0f\x0f:WFM#003", "is an oscilloscope's own waveform file"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        fwrite(files[i].head, sizeof files->head, 1, new_file());
        expect_refusal(two_wire, 0, files[i].cause);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dsview_session_gives_every_edge),
        cmocka_unit_test(a_faulty_dsview_session_is_refused),
        cmocka_unit_test(saleae_s_files_make_one_capture),
        cmocka_unit_test(a_faulty_saleae_file_is_refused_by_its_name),
        cmocka_unit_test(every_format_may_be_packed_with_gzip),
        cmocka_unit_test(damaged_gzip_is_never_read_as_whole),
        cmocka_unit_test(gzip_unpacks_no_further_than_its_limit),
        cmocka_unit_test(what_cannot_be_read_is_named_with_the_way_to_export_it),
    };
    if (!mkdtemp(folder))
        return 1;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    remove_files();
    rmdir(folder);
    return failed;
}
