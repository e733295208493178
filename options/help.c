#include "options/help.h"

/* An option's help starts in this column. The width is that of the list of commands. */
enum { HELP_COLUMN = 24, LINE_WIDTH = 96 };

static const struct {
    command command;
    const char *usage, *job;
} commands[] = {
    {COMMAND_CHECK, "check --chip CHIP CAPTURE",
     "replay a capture, and judge it; - is standard input"},
    {COMMAND_DECODE, "decode --chip CHIP CAPTURE", "list a capture's frames, one to a line"},
    {COMMAND_RUN, "run FILE...", "run a scenario (.scn), firmware (sources or a binary) or both"},
    {COMMAND_GUI, "gui [FILE...]", "show any of those in a window; with no file, the demo"},
    {COMMAND_COSIM, "cosim --chip CHIP [FILE]", "run in lock-step with the Verilog reference"},
    {0, "chips [CHIP]", "list the chips, or show one's limits and readings"},
    {0, "rules [RULE]", "list the rules, or explain one"},
};

/* Goes on from HELP_COLUMN, and breaks the text at spaces. */
static void print_wrapped(FILE *out, const char *text)
{
    enum { ROOM = LINE_WIDTH - HELP_COLUMN };
    for (const char *space; strlen(text) > ROOM && (space = memrchr(text, ' ', ROOM + 1));
         text = space + 1)
        fprintf(out, "%.*s\n%*s", (int)(space - text), text, HELP_COLUMN, "");
    fprintf(out, "%s\n", text);
}

void print_option_help(FILE *out, const option_entry *option)
{
    const char *help = option->help, *mark = strstr(help, CHOICES);
    char usage[40], text[1024] = "";

    if (mark) {
        APPEND(text, "%.*s", (int)(mark - help), help);
        append_choices(text, sizeof text, option->choices);
        help = mark + strlen(CHOICES);
    }
    APPEND(text, "%s", help);
    snprintf(usage, sizeof usage, "  --%s %s", option->name, option->value ? option->value : "");
    fprintf(out, "%-*s", HELP_COLUMN, usage);
    print_wrapped(out, text);
}

static void print_options(unsigned which)
{
    static const char *const titles[GROUPS] = {
        "The chip and its board",
        "Captures",
        "Wires (a capture has its own)",
        "Firmware",
        "Running",
        "Reports",
    };
    int group = -1;
    for (const option_entry *entry = option_table; entry->name; entry++) {
        if (!(entry->commands & which))
            continue;
        if (group != (int)entry->group)
            printf("\n%s:\n", titles[group = entry->group]);
        print_option_help(stdout, entry);
    }
}

void print_help(command which)
{
    if (!which)
        printf(
            "Usage: segsim COMMAND [OPTION...] [FILE...]\n"
            "       segsim --help | --version\n"
            "Simulates LED-driver and key-scan chips at their pins, and checks what drives them:\n"
            "TM1637, TM1638, TM1650, ETEK's ET6202 and ET1651, and the others under --chip.\n"
            "\nCommands:\n");
    for (size_t n = 0; n < sizeof commands / sizeof *commands; n++) {
        if (!which)
            printf("  %-28s%s\n", commands[n].usage, commands[n].job);
        else if (commands[n].command == which)
            printf("Usage: segsim %s [OPTION...]\n  %s\n", commands[n].usage, commands[n].job);
    }
    print_options(which ? which : ~0U);
    printf("\nExit status:\n"
           "  0  pass\n"
           "  1  an error finding or a failed expectation; for cosim, a mismatch\n"
           "  2  wrong usage, or a file that cannot be used\n");
}

void print_choices(const char *option)
{
    for (const option_entry *entry = option_table; entry->name; entry++)
        if (entry->choices && strncmp(option, "--", 2) == 0 && strcmp(option + 2, entry->name) == 0)
            for (int n = 0; entry->choices(n); n++)
                puts(entry->choices(n));
}
