#include "options/command_line.h"

#include <getopt.h>
#include <stdlib.h>

#include "options/exit_status.h"
#include "options/help.h"
#include "options/option_table.h"
#include "run/report_error.h"
#include "support/names.h"

/* What getopt_long() returns for a file, and for the table's first option. */
enum { A_FILE = 1, FIRST_OPTION = 256 };

static bool refuse(const char *argument, const char *command_name, problem *why)
{
    char name[64];
    snprintf(name, sizeof name, "%s", argument + strspn(argument, "-"));
    name[strcspn(name, "=")] = '\0';
    for (const option_entry *entry = option_table; entry->name; entry++) {
        if (strcmp(name, entry->name) == 0 && !entry->value)
            return fail(why, "--%s takes no value", name);
        if (segsim_edit_distance(name, entry->name) <= 2 && strlen(name) > 2)
            return fail(why, "%s is not an option; did you mean --%s?", argument, entry->name);
    }
    return fail(why, "%s is not an option; see `segsim %s --help`", argument, command_name);
}

/* Beginnings of names that release 1.0 took, and that a newer option would make ambiguous. */
static const struct {
    const char *beginning, *name;
} kept[] = {{"e", "expect-text"}, {"d", "define"}, {"de", "define"}};

enum { KEPT_COUNT = sizeof kept / sizeof *kept };

static struct option for_getopt(const char *name, int index)
{
    return (struct option){name, option_table[index].value != NULL, NULL, FIRST_OPTION + index};
}

static bool parse_arguments(command_line *parsed, int argc, char **argv, problem *why)
{
    struct option known[MOST_OPTIONS + KEPT_COUNT + 1] = {0}, *next = known;
    for (int n = 0; option_table[n].name; n++) {
        *next++ = for_getopt(option_table[n].name, n);
        for (int i = 0; i < KEPT_COUNT; i++)
            if (strcmp(kept[i].name, option_table[n].name) == 0)
                *next++ = for_getopt(kept[i].beginning, n);
    }
    *next = (struct option){"help", no_argument, NULL, 'h'};

    /* The leading "-" leaves argv in its order, so that it can be quoted back. */
    optind = 0;
    for (int found, at = 1; (found = getopt_long(argc, argv, "-:h", known, NULL)) != -1;
         at = optind) {
        if (found == 'h') {
            print_help(parsed->command);
            exit(finish_stdout(EXIT_PASS));
        }
        if (found == ':')
            return fail(why, "%s needs a value", argv[at]);
        if (found == '?')
            return refuse(argv[at], argv[0], why);
        if (found == A_FILE
                ? !option_take_file(parsed, optarg, why)
                : !option_take(parsed, &option_table[found - FIRST_OPTION], optarg, why))
            return false;
    }
    while (optind < argc)
        if (!option_take_file(parsed, argv[optind++], why))
            return false;
    return true;
}

static accepted_inputs accepted_by(command which)
{
    if (which & (COMMAND_CHECK | COMMAND_DECODE))
        return ACCEPT_CAPTURE;
    return which == COMMAND_RUN ? ACCEPT_SCENARIO_OR_FIRMWARE : ACCEPT_ANY;
}

void command_line_parse(command_line *parsed, command which, int argc, char **argv)
{
    run_settings *settings = &parsed->settings;
    problem why;

    *parsed = (command_line){.command = which, .argc = argc, .argv = argv};
    settings->name = argv[0];
    settings->accepted = accepted_by(which);
    settings->firmware.libraries = parsed->libraries;
    settings->firmware.defines = parsed->defines;
    settings->expect_texts = parsed->expect_texts;
    if (!parse_arguments(parsed, argc, argv, &why) ||
        !check_outputs(&settings->outputs, settings->files, settings->file_count, &why))
        exit(conclude_command(argc, argv, complain(&why)));
    report_withdraw(&settings->outputs);
}

/* Whether the argument is this option, or the start of its name, with or without "=VALUE". */
static bool argument_is_option(const char *argument, const char *name)
{
    size_t length = strcspn(argument, "=");
    return length > 2 && strncmp(argument, "--", 2) == 0 &&
           strncmp(argument + 2, name, length - 2) == 0;
}

static bool argument_is_all_of(const char *argument, const char *name)
{
    return argument_is_option(argument, name) && strcspn(argument + 2, "=") == strlen(name);
}

const option_entry *option_meant_by(const char *argument)
{
    const char *kept_name = "";
    for (int i = 0; i < KEPT_COUNT; i++)
        if (argument_is_all_of(argument, kept[i].beginning))
            kept_name = kept[i].name;
    const option_entry *begun = NULL;
    for (const option_entry *entry = option_table; entry->name; entry++) {
        if (argument_is_all_of(argument, entry->name) || strcmp(kept_name, entry->name) == 0)
            return entry;
        if (argument_is_option(argument, entry->name))
            begun = entry;
    }
    return begun;
}

/* An earlier report is no input. Anything else that is named twice may be one. */
static bool may_be_input(const char *path, output_kind kind, int argc, char **argv)
{
    problem ignored;
    if (output_place_of(path) == PLACE_FILE && is_earlier_output(path, kind))
        return false;
    for (int n = 1; n < argc; n++)
        if (argv[n] != path && !check_not_output(&(output_paths){.json = path}, argv[n], &ignored))
            return true;
    return false;
}

/* Not by getopt: in `--chip $UNSET --json report.json`, that takes "--json" for the chip. */
static const char *find_output(const char *name, output_kind kind, int argc, char **argv)
{
    enum { SHORTEST_SURE = sizeof "--js" - 1 };
    const char *path = NULL;
    for (int n = 1; n < argc && strcmp(argv[n], "--") != 0; n++) {
        size_t length = strcspn(argv[n], "=");
        if (length < SHORTEST_SURE || !argument_is_option(argv[n], name))
            continue;
        if (argv[n][length])
            path = argv[n] + length + 1;
        else if (n + 1 < argc && strncmp(argv[n + 1], "--", 2) != 0)
            path = argv[n + 1];
    }
    return path && *path && !may_be_input(path, kind, argc, argv) ? path : NULL;
}

output_paths command_line_find_reports(int argc, char **argv)
{
    return (output_paths){.json = find_output("json", OUTPUT_JSON, argc, argv),
                          .junit = find_output("junit", OUTPUT_JUNIT, argc, argv),
                          .screenshot = find_output("screenshot", OUTPUT_SCREENSHOT, argc, argv)};
}
