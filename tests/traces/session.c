/* What sigrok sessions hold, and how they go wrong. */
#include "tests/traces/archive.h"
#include "tests/traces/harness.h"

#define DEVICE "[device 1]\ncapturefile=logic-1\nprobe1=CLK\nprobe2=DIO\n"
#define SOUND  DEVICE "samplerate=24 MHz\nunitsize=1\n"

static const capture_options two_wire = {.chip = SEGSIM_ET1651};

static void new_archive(const archive_member *members, size_t count)
{
    size_t size;
    void *zip = archive_pack(members, count, false, &size);
    fwrite(zip, size, 1, new_file());
    free(zip);
}

static void new_session(const char *metadata, const char *second_chunk)
{
    const archive_member members[] = {
        {"metadata", metadata, strlen(metadata)}, {"logic-1-1", "332", 3}, {second_chunk, "21", 2}};
    new_archive(members, COUNT(members));
}

static void samples_get_their_times_without_drift(void **state)
{
    (void)state;
    new_session(SOUND, "logic-1-2");
    const outcome *read = read_file(two_wire);
    expect_changes(read, "0:7 83333:6 166667:5");
    assert_int_equal(read->info.end_ps, 208333);
    assert_int_equal(read->info.bytes_read, 5);
    assert_int_equal(read->info.bytes_total, 5);

    new_session(DEVICE "unitsize=1\n", "logic-1-2");
    expect_changes(read_file((capture_options){.chip = SEGSIM_ET1651, .sample_hertz = 1e6}),
                   "0:7 2000000:6 4000000:5");
}

static void a_faulty_session_is_refused_with_its_member(void **state)
{
    (void)state;
    static const struct {
        const char *metadata, *second_chunk, *cause;
    } files[] = {
        {SOUND, "logic-1-3", "the samples in logic-1-2 are missing"},
        {SOUND "unitsize=2\n", "logic-1-2", "in logic-1-2: the last sample is cut short"},
        {SOUND "unitsize=129\n", "logic-1-2",
         "in metadata:7: unitsize must be from 1 to the limit of 128"},
        {SOUND "probe1025=X\n", "logic-1-2",
         "in metadata:7: a probe's number must be from 1 to the limit of 1024"},
        {SOUND "nonsense\n", "logic-1-2", "in metadata:7: this is not a [section] or a key=value"},
        {SOUND "capturefile=other\n", "logic-1-2", "the samples in other are missing"},
        {DEVICE "samplerate=24 MHz\n", "logic-1-2", "there is no unitsize"},
        {DEVICE "samplerate=0 Hz\nunitsize=1\n", "logic-1-2", "give it with --sample-rate"},
        {"[device 1]\nsamplerate=1 MHz\nanalog1=A0\n", "logic-1-2",
         "there is no channel with samples"},
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        new_session(files[i].metadata, files[i].second_chunk);
        expect_refusal(two_wire, 0, files[i].cause);
    }

    new_session(SOUND, "logic-1-2");
    size_t size;
    char *zip = file_bytes(&size);
    *(char *)memmem(zip, size, "332", 3) = '2';
    fwrite(zip, size, 1, new_file());
    free(zip);
    expect_refusal(two_wire, 0, "in logic-1-1: CRC error");
}

static void other_zips_are_named_for_what_they_are(void **state)
{
    (void)state;
    static const char *const kinds[][2] = {
        {"meta.json", "is a Saleae session"},
        {"[Content_Types].xml", "is a spreadsheet"},
        {"capture.vcd", "unpack it"},
    };
    for (size_t i = 0; i < COUNT(kinds); i++) {
        new_archive(&(archive_member){kinds[i][0], "x", 1}, 1);
        expect_refusal(two_wire, 0, kinds[i][1]);
    }
}

static void new_chunked_session(size_t chunks, const char *metadata, size_t metadata_size)
{
    static char names[30000][16];
    static archive_member members[30001];
    members[0] = (archive_member){"metadata", metadata, metadata_size};
    for (size_t i = 0; i < chunks; i++) {
        snprintf(names[i], sizeof *names, "logic-1-%d", (int)(i + 1) % 100000);
        members[i + 1] = (archive_member){names[i], "3", 1};
    }
    new_archive(members, chunks + 1);
}

/* Makes each chunk claim, in the zip's directory and its own header, to unpack to 4 GiB less 2. */
static void inflate_claims(void)
{
    size_t size;
    char *zip = file_bytes(&size);
    for (char *at = zip; (at = memmem(at, size - (size_t)(at - zip), "logic-1-", 8)); at++) {
        bool local = memcmp(at - 30, "PK\3\4", 4) == 0;
        char *claim = local ? at - 8 : at - 22;
        memset(claim, 0xff, 4);
        claim[0] = (char)0xfe;
    }
    fwrite(zip, size, 1, new_file());
    free(zip);
}

static void sessions_are_read_up_to_each_limit(void **state)
{
    (void)state;
    new_chunked_session(29999, SOUND, strlen(SOUND));
    assert_int_equal(read_file(two_wire)->info.bytes_read, 29999);
    new_chunked_session(30000, SOUND, strlen(SOUND));
    expect_refusal(two_wire, 0, "more members than the limit of 30000");

    static char padded[65537];
    memset(padded, '\n', sizeof padded);
    memcpy(padded, SOUND, sizeof SOUND - 1);
    new_chunked_session(1, padded, 65536);
    read_file(two_wire);
    new_chunked_session(1, padded, 65537);
    expect_refusal(two_wire, 0, "in metadata: it is larger than the limit of 64 KiB");

    new_chunked_session(17, SOUND, strlen(SOUND));
    inflate_claims();
    expect_refusal(two_wire, 0,
                   "in logic-1-17: the samples unpack to more than the limit of 64 GiB");
    new_chunked_session(16, SOUND, strlen(SOUND));
    inflate_claims();
    expect_refusal(two_wire, 0, "in logic-1-1: ");

    static const char slow[] = DEVICE "samplerate=100 Hz\nunitsize=1\n";
    new_chunked_session(1, slow, strlen(slow));
    inflate_claims();
    expect_refusal(two_wire, 0, "past the limit of 100 days");
}

static void count_progress(void *context, const capture_info *info)
{
    *(int *)context += info->bytes_read > 0 && info->bytes_read < info->bytes_total;
}

static void a_long_silence_still_shows_progress(void **state)
{
    (void)state;
    static const char silence[1 << 20];
    const archive_member members[] = {{"metadata", SOUND, strlen(SOUND)},
                                      {"logic-1", silence, sizeof silence}};
    new_archive(members, COUNT(members));
    int calls = 0;
    read_file((capture_options){
        .chip = SEGSIM_ET1651, .progress = count_progress, .progress_context = &calls});
    assert_true(calls >= 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_get_their_times_without_drift),
        cmocka_unit_test(a_faulty_session_is_refused_with_its_member),
        cmocka_unit_test(other_zips_are_named_for_what_they_are),
        cmocka_unit_test(sessions_are_read_up_to_each_limit),
        cmocka_unit_test(a_long_silence_still_shows_progress),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
