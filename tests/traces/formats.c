/* One waveform gives one result, whatever exported it and however it was saved. */
#include <ctype.h>
#include <iconv.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/traces/exports.h"

static const char *const usual_names[] = {"spare", "MOSI", "CS#", "SCK"};
static const char *const numbers[] = {"0", "1", "2", "3"};
static wave bus;

static void expect_1234(segsim_part part, const export_format *format, const char *saved_as,
                        const char *path)
{
    const outcome *read = try_file((capture_options){.chip = part, .path = path});
    if (!read->ok || read->bus.count != bus.count)
        fail_msg("%s, %s: %s", format->name, saved_as, read->ok ? "misread" : read->why.text);
    expect_same_wave(&read->bus, &bus);
    assert_int_equal(read->info.rate_source,
                     format->states_rate ? CAPTURE_RATE_STATED : CAPTURE_RATE_ESTIMATED);
    assert_int_equal(read->info.sample_period_ps, 500000);
    assert_int_equal(read->info.better_chip, SEGSIM_NO_PART);

    const segsim_result *result = wave_judge(&read->bus, part, read->info.sample_period_ps);
    assert_string_equal(result->text, "1234");
    assert_true(result->ok);
    assert_int_equal(result->finding_count, 0);
}

/* An odd step, so that the times have the sample period as their greatest divisor. */
static void make_waveform(segsim_part part)
{
    wave_show_1234(&bus, part, SEGSIM_NS(1500));
    for (size_t i = 10; i < bus.count; i++)
        bus.changes[i].time_ps += EXPORT_PERIOD_PS;
    bus.now_ps += EXPORT_PERIOD_PS;
}

static void every_format_gives_one_result_for_each_chip(void **state)
{
    (void)state;
    for (segsim_part part = SEGSIM_ET6202; part < SEGSIM_PART_END; part++) {
        make_waveform(part);
        for (size_t i = 0; i < export_format_count; i++) {
            export_formats[i].write(new_file(), &bus, usual_names);
            expect_1234(part, &export_formats[i], "with names", NULL);
            export_formats[i].write(new_file(), &bus, numbers);
            expect_1234(part, &export_formats[i], "with numbers", NULL);
        }
    }
}

typedef struct saving {
    const char *name;
    bool only_tables;
    const char *before, *after;
    const char *comma, *point, *ending; /* what stands for each; NULL for itself */
    int (*letter_case)(int);
    const char *encoding;
} saving;

static void encode_file(const char *encoding)
{
    size_t size, room;
    char *text = file_bytes(&size), *encoded = malloc(room = 4 * size + 4);
    char *from = text, *to = encoded;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &size, &to, &room), 0);
    iconv_close(converter);
    fwrite(encoded, (size_t)(to - encoded), 1, new_file());
    free(text);
    free(encoded);
}

static void save_again(const saving *how)
{
    size_t size;
    char *text = file_bytes(&size);
    FILE *out = new_file();
    fputs(how->before ? how->before : "", out);
    for (size_t i = 0; i < size; i++) {
        int byte = (unsigned char)text[i];
        const char *other = byte == ','    ? how->comma
                            : byte == '.'  ? how->point
                            : byte == '\n' ? how->ending
                                           : NULL;
        if (other)
            fputs(other, out);
        else
            fputc(how->letter_case ? how->letter_case(byte) : byte, out);
    }
    fputs(how->after ? how->after : "", out);
    free(text);
    if (how->encoding)
        encode_file(how->encoding);
}

static void files_read_the_same_as_people_save_them(void **state)
{
    (void)state;
    static const saving savings[] = {
        {"a byte-order mark", .before = "\xef\xbb\xbf"},
        {"UTF-16 with CRLF", .ending = "\r\n", .encoding = "UTF-16"},
        {"UTF-16 with no mark", .encoding = "UTF-16BE"},
        {"UTF-32", .encoding = "UTF-32"},
        {"GB2312", .before = u8"数码管\n", .encoding = "GB2312"},
        {"Windows-1252", .before = "Pr\xfc"
                                   "fung, 5 \xb5s\n"},
        {"CR", .ending = "\r"},
        {"DOS", .ending = "\r\n", .after = "\x1a"},
        {"blank lines and trailing spaces", .before = "\n \n", .ending = " \n\n"},
        {"capitals", .letter_case = toupper},
        {"small letters", .letter_case = tolower},
        {"tabs", true, .comma = "\t"},
        {"semicolons and decimal commas", true, .comma = ";", .point = ","},
        {"quotes", true, "\"", "\"", .comma = "\",\"", .ending = "\"\n\""},
        {"quotes and decimal commas", true, "\"", "\"", "\",\"", ",", .ending = "\"\n\""},
        {"a title and empty rows", true, .before = "Sample 3 of the bench test,,,,\n,,,,\n",
         .after = ",,,,\n"},
        {"an empty last column", true, .ending = ",\n"},
    };
    make_waveform(SEGSIM_ET6202);
    for (size_t i = 0; i < export_format_count; i++) {
        const export_format *format = &export_formats[i];
        for (size_t n = 0; n < COUNT(savings) && format->kind != EXPORT_ZIP; n++) {
            if (savings[n].only_tables && format->kind != EXPORT_CSV)
                continue;
            format->write(new_file(), &bus, n % 2 ? numbers : usual_names);
            save_again(&savings[n]);
            expect_1234(SEGSIM_ET6202, format, savings[n].name, NULL);
        }
    }
}

static void every_format_comes_through_a_pipe(void **state)
{
    (void)state;
    make_waveform(SEGSIM_ET1651);
    for (size_t i = 0; i < export_format_count; i++) {
        export_formats[i].write(new_file(), &bus, usual_names);
        size_t size;
        char *bytes = file_bytes(&size);
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        pid_t writer = fork();
        if (writer == 0) {
            for (size_t done = 0; done < size; done += 7)
                if (write(ends[1], bytes + done, size - done < 7 ? size - done : 7) < 0)
                    _exit(1);
            _exit(0);
        }
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
        close(ends[1]);
        expect_1234(SEGSIM_ET1651, &export_formats[i], "in a pipe", "-");
        waitpid(writer, NULL, 0);
        free(bytes);
    }
}

/* Wherever a file is cut, it is refused, or what is read is how the waveform begins. */
static void a_cut_file_is_never_misread(void **state)
{
    (void)state;
    wave_begin(&bus);
    wave_send(&bus, SEGSIM_ET6202, "8a", EXPORT_PERIOD_PS);
    for (size_t i = 0; i < export_format_count; i++) {
        export_formats[i].write(new_file(), &bus, usual_names);
        size_t size;
        char *bytes = file_bytes(&size);
        for (size_t kept = size - 100; kept < size; kept++) {
            fwrite(bytes, kept, 1, new_file());
            const outcome *read = try_file((capture_options){0});
            if (!read->ok && !strstr(read->why.text, "cut off"))
                fail_msg("%s: %s", export_formats[i].name, read->why.text);
            for (size_t n = 0; read->ok && n < read->bus.count; n++) {
                assert_int_equal(read->bus.changes[n].time_ps, bus.changes[n].time_ps);
                assert_int_equal(read->bus.changes[n].levels, bus.changes[n].levels);
            }
        }
        free(bytes);
    }
}

static void what_is_no_capture_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int line;
        const char *cause;
    } files[] = {
        {"", 0, "is empty"},
        {"\xef\xbb\xbf\r\n\r\n", 0, "is empty"},
        {"chip et6202\nsend 40\nsend c0 06 00\nwait 20ms\n", 0, "is not a capture"},
        {"a title\n\x89PNG\r\n\x1a\n\x01\x02", 4, "binary data"},
        {"\x1f\x8b\x08", 0, "gzip, and is cut off"},
        {"\177ELF\x01", 0, "segsim run"},
        {"<SALEAE>\x01", 0, "is cut off"},
        {"PK\3\4 and no more", 0, "cut off or damaged"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_file_of(files[i].text);
        expect_refusal((capture_options){0}, files[i].line, files[i].cause);
    }
    expect_refusal((capture_options){.path = "."}, 0, "is a directory");
    expect_refusal((capture_options){.path = "no-such-file.vcd"}, 0, "No such file");

    FILE *out = new_file();
    for (int line = 0; line < 9999; line++)
        fputs("words\n", out);
    fputs("Time [s],CLK,DIO,STB\n0,1,1,1\n", out);
    expect_refusal((capture_options){0}, 0, "limit of 10000 lines");
    out = new_file();
    for (int line = 0; line < 5; line++)
        fprintf(out, "%01000000d\n", 7);
    expect_refusal((capture_options){0}, 0, "or 4 MiB");
    new_file_of("CLK,DIO,STB\n1,1,1\n");
    assert_non_null(
        strstr(try_file((capture_options){.sample_hertz = 1.1e12})->why.text, "limit of 1000 GHz"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_one_result_for_each_chip),
        cmocka_unit_test(files_read_the_same_as_people_save_them),
        cmocka_unit_test(every_format_comes_through_a_pipe),
        cmocka_unit_test(a_cut_file_is_never_misread),
        cmocka_unit_test(what_is_no_capture_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
