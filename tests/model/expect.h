/* What the model's unit tests are written with. `test_model PATTERN` runs those that match. */
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/conformance/host.h"

/* Defines a test, which enrols itself so that none can be left off a list. */
#define TEST(name)                                              \
    static void name(void);                                     \
    __attribute__((constructor)) static void enrol_##name(void) \
    {                                                           \
        enrol(#name, name);                                     \
    }                                                           \
    static void name(void)

void enrol(const char *name, void (*body)(void));

#define EACH_PART(part) for (segsim_part part = SEGSIM_ET6202; (part) <= SEGSIM_ET6226; (part)++)
#define EACH_THREE_WIRE(part) \
    for (segsim_part part = SEGSIM_ET6202; (part) <= SEGSIM_ET6218R; (part)++)
#define EACH_TWO_WIRE(part) \
    for (segsim_part part = SEGSIM_ET1651; (part) <= SEGSIM_ET6226; (part)++)

#define LED(grid, segment) ((segsim_led){grid, segment})

segsim_state state(void);

/* The RAM in hex, up to the last byte written, with "--" for one that was not: "06 -- 5B". */
const char *ram(void);

const char *text(void);

/* A built-in board to change and to pass in a config. It lasts until the next call. */
segsim_board *builtin(segsim_part part, const char *name);

/* The names of the rules that are broken, with spaces between. */
const char *findings(void);
#define assert_findings(names) assert_string_equal(findings(), names)

/* A rule's finding in every detail. A field left out is 0 or empty, and a hint the rule's remedy.
 */
struct expected {
    segsim_rule rule;
    uint64_t count, site;
    segsim_ps first_ps;
    int64_t worst, limit;
    const char *where, *message, *hint;
};

const char *seen_in_words(segsim_rule rule);
const char *expected_in_words(const struct expected *expected);
#define assert_finding(which, ...)            \
    assert_string_equal(seen_in_words(which), \
                        expected_in_words(&(struct expected){.rule = (which), __VA_ARGS__}))

/* A rule's finding, with a count of 0 if there is none. */
const segsim_finding *found(segsim_rule rule);

#endif
