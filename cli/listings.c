#include "cli/listings.h"

#include <stdio.h>

#include "options/exit_status.h"
#include "support/names.h"
#include "support/times.h"

static void describe_chip(segsim_part part)
{
    printf("%s: %s\n\npins\n ", segsim_info(part)->label, segsim_info(part)->summary);
    for (int pin = 0; pin < SEGSIM_WIDE_PIN_COUNT; pin++)
        if (segsim_pin_name(part, pin))
            printf(" %s", segsim_pin_name(part, pin));

    printf("\n\nleast times\n");
    for (segsim_rule rule = 0; rule < SEGSIM_RULE_COUNT; rule++)
        if (segsim_limit(part, rule))
            printf("  %-22s%s\n", segsim_rule_about(rule)->name,
                   DURATION(segsim_limit(part, rule)));

    printf("\nboards (--board)\n");
    for (int n = 0; segsim_board_name(n); n++) {
        static segsim_board board;
        if (!segsim_board_builtin(&board, part, segsim_board_name(n)))
            printf("  %-22s%s\n", board.name, segsim_board_summary(n));
    }

    const segsim_second_source *other;
    for (int n = 0; (other = segsim_second_source_of(part, n)); n++)
        printf("%s  %-22s%s\n", n ? "" : "\nsecond sources, which are modelled as this chip\n",
               other->name, other->note);

    printf("\nother readings of what the datasheet leaves open (--reading)\n");
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (segsim_reading_applies(reading, part))
            printf("  %-22s%s\n", segsim_reading_name(reading), segsim_reading_summary(reading));
}

int chips_command(const char *name)
{
    segsim_part part;
    problem why;
    if (name && !segsim_parse_chip(name, &part, &why))
        return complain(&why);
    if (name) {
        describe_chip(part);
        return EXIT_PASS;
    }
    for (part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++)
        printf("%-9s%-9s%s\n", segsim_info(part)->name, segsim_info(part)->label,
               segsim_info(part)->summary);
    return EXIT_PASS;
}

int rules_command(const char *name)
{
    segsim_rule rule;
    problem why;
    if (!name) {
        for (rule = 0; rule < SEGSIM_RULE_COUNT; rule++) {
            const segsim_rule_info *about = segsim_rule_about(rule);
            printf("%-22s%-9s%s\n", about->name, segsim_severity_name(about->severity),
                   about->meaning);
        }
        return EXIT_PASS;
    }
    if (!segsim_parse_rule(name, &rule, &why))
        return complain(&why);

    const segsim_rule_info *about = segsim_rule_about(rule);
    printf("%s (%s)\n  when:    %s\n  to mend: %s\n", about->name,
           segsim_severity_name(about->severity), about->meaning, about->remedy);
    for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++)
        if (segsim_limit(part, rule))
            printf("  %-8s at least %s\n", segsim_info(part)->label,
                   DURATION(segsim_limit(part, rule)));
    return EXIT_PASS;
}
