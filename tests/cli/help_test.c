/* An option's help takes its choices from a list, and wraps however long that grows. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "options/help.h"

#undef fail /* cmocka has its own */
#include <cmocka.h>

static int name_count;

static const char *name_at(int index)
{
    static const char *const names[] = {"et6202", "etk6207", "et6218r", "et1651", "et6226",
                                        "tm1637", "tm1638",  "tm1640",  "tm1650", "tm1651",
                                        "tm1628", "tm1620",  "pt6964"};
    return index < name_count ? names[index] : NULL;
}

static const char *help_with(int count, const char *help)
{
    static char text[1024];
    FILE *out = fmemopen(text, sizeof text, "w");
    assert_non_null(out);
    name_count = count;
    print_option_help(out, &(option_entry){"chip", "CHIP", .choices = name_at, .help = help});
    fclose(out);
    return text;
}

static void choices_stand_in_the_sentence(void **state)
{
    (void)state;
    assert_string_equal(help_with(1, CHOICES), "  --chip CHIP           et6202\n");
    assert_string_equal(help_with(3, "one of " CHOICES "; no other"),
                        "  --chip CHIP           one of et6202, etk6207 or et6218r; no other\n");
}

static void thirteen_chips_wrap_under_the_first(void **state)
{
    (void)state;
    assert_string_equal(help_with(13, CHOICES),
                        "  --chip CHIP           et6202, etk6207, et6218r, et1651, et6226, tm1637, "
                        "tm1638, tm1640,\n"
                        "                        tm1650, tm1651, tm1628, tm1620 or pt6964\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(choices_stand_in_the_sentence),
                                       cmocka_unit_test(thirteen_chips_wrap_under_the_first)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
