#include "options/exit_status.h"

#include "options/command_line.h"
#include "run/printable.h"
#include "run/report_error.h"
#include "run/report_text.h"

static problem first_complaint;

int complain(const problem *why)
{
    if (!first_complaint.text[0])
        first_complaint = *why;
    fputs("segsim: ", stderr);
    put_printable(stderr, why->text, true);
    fputc('\n', stderr);
    return EXIT_UNUSABLE;
}

int finish_stdout(int status)
{
    problem why;
    return flush_stdout(&why) ? status : complain(&why);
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

int conclude_command(int argc, char **argv, int status)
{
    if (status == EXIT_UNUSABLE) {
        output_paths paths = command_line_find_reports(argc, argv);
        report_error(&paths, first_complaint.text);
    }
    first_complaint.text[0] = '\0';
    return status;
}
