#include "options/exit_status.h"

#include "run/printable.h"
#include "run/report_text.h"

int complain(const problem *why)
{
    fputs("segsim: ", stderr);
    put_printable(stderr, why->text, true);
    fputc('\n', stderr);
    return EXIT_UNUSABLE;
}

int finish_stdout(int status)
{
    problem why;
    return output_close(stdout, "-", &why) ? status : complain(&why);
}

int publish_report(const report *made)
{
    const output_paths *paths = &session_settings(made->run)->outputs;
    problem why;
    if (!stdout_is_taken(paths))
        report_print(made);
    int status = finish_stdout(made->ok ? EXIT_PASS : EXIT_FAIL);
    return report_save(made, paths, &why) ? status : complain(&why);
}
