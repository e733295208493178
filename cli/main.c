/* The segsim command. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/decode.h"
#include "cli/listings.h"
#include "cli/reproduce.h"
#include "cli/watch_command.h"
#include "options/command_line.h"
#include "options/exit_status.h"
#include "options/help.h"
#include "support/names.h"
#include "support/paths.h"

static int run_and_report(const command_line *given)
{
    static report made;
    static sweep cases = {.describe = describe_as_command};
    problem why;
    session *run = session_open(&given->settings, &why);
    if (!run)
        return complain(&why);

    int status;
    if (session_run(run, SEGSIM_NEVER, &why)) {
        report_make(&made, run);
        if (given->settings.will_sweep) {
            cases.context = given;
            sweep_run(&cases, &made);
        }
        status = publish_report(&made);
    } else {
        status = complain(&why);
    }
    session_close(run);
    return status;
}

static int simulate(command which, int argc, char **argv)
{
    static command_line given;
    problem why;

    command_line_parse(&given, which, argc, argv);
    if (given.settings.file_count == 0) {
        segsim_problem_set(&why, NULL, 0, "%s is missing; see `segsim %s --help`",
                           which == COMMAND_RUN ? "a scenario or firmware" : "a capture", argv[0]);
        return complain(&why);
    }
    if (given.watches)
        return watch_command(&given, run_and_report);
    return which == COMMAND_DECODE ? decode_command(&given.settings) : run_and_report(&given);
}

/* SDL2 and Verilator's runtime stay in programs of their own, so that this one starts at once. */
static int hand_over(command which, const char *needs, int argc, char **argv)
{
    static command_line given;
    char relative[64], path[PATH_MAX];
    problem why;

    snprintf(relative, sizeof relative, "libexec/segsim/segsim-%s", argv[0]);
    if (find_own_file(relative, path)) {
        execv(path, argv);
        segsim_problem_set(&why, path, 0, "%s", strerror(errno));
    } else {
        command_line_parse(&given, which, argc, argv);
        segsim_problem_set(&why, NULL, 0,
                           "this build has no `segsim %s`: install %s, and build again", argv[0],
                           needs);
    }
    return complain(&why);
}

static bool asks_for_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static int list(int (*show)(const char *), int argc, char **argv)
{
    problem why;
    if (argc > 1 && asks_for_help(argv[1])) {
        print_help(0);
        return finish_stdout(EXIT_PASS);
    }
    if (argc <= 2)
        return finish_stdout(show(argv[1]));
    segsim_problem_set(&why, NULL, 0, "`segsim %s` takes at most one name", argv[0]);
    return complain(&why);
}

static const struct {
    const char *name;
    command command;
    const char *needs; /* if it is a program of its own */
    int (*show)(const char *);
} commands[] = {
    {.name = "check", COMMAND_CHECK},
    {.name = "decode", COMMAND_DECODE},
    {.name = "run", COMMAND_RUN},
    {.name = "gui",
     COMMAND_GUI,
     "the package segsim-gui, or install SDL2 (Debian: libsdl2-dev libsdl2-ttf-dev libpng-dev "
     "libfontconfig-dev)"},
    {.name = "cosim", COMMAND_COSIM, "Verilator (Debian: verilator)"},
    {.name = "chips", .show = chips_command},
    {.name = "rules", .show = rules_command},
};

static int dispatch(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "";
    problem why;

    if (asks_for_help(name) || strcmp(name, "help") == 0) {
        print_help(0);
        return finish_stdout(EXIT_PASS);
    }
    if (strcmp(name, "--version") == 0) {
        puts("segsim " SEGSIM_VERSION);
        return finish_stdout(EXIT_PASS);
    }
    /* For the shell's completion, and so not in the help. */
    if (strcmp(name, "--choices") == 0 && argc == 3) {
        print_choices(argv[2]);
        return finish_stdout(EXIT_PASS);
    }

    if (argc > 1)
        segsim_problem_set(&why, NULL, 0, "\"%s\" is not a command; see `segsim --help`", name);
    else
        segsim_problem_set(&why, NULL, 0, "a command is missing; see `segsim --help`");
    for (size_t n = 0; n < sizeof commands / sizeof *commands; n++) {
        if (strcmp(name, commands[n].name) != 0) {
            if (segsim_edit_distance(name, commands[n].name) <= 2)
                segsim_problem_set(&why, NULL, 0, "\"%s\" is not a command; did you mean %s?", name,
                                   commands[n].name);
        } else if (commands[n].show) {
            return list(commands[n].show, argc - 1, argv + 1);
        } else if (commands[n].needs) {
            return hand_over(commands[n].command, commands[n].needs, argc - 1, argv + 1);
        } else {
            return simulate(commands[n].command, argc - 1, argv + 1);
        }
    }
    return complain(&why);
}

int main(int argc, char **argv)
{
    return conclude_command(argc, argv, dispatch(argc, argv));
}
