/* The ready-made modules, and the search for a board on which the display reads better. */
#include <stdio.h>
#include <string.h>

#include "expect.h"

static const struct {
    const char *name;
    segsim_part part;
    int picofarads; /* on each bus line, with 10 kΩ */
} modules[] = {
    {"battery", SEGSIM_ET1651, 100},      {"clock", SEGSIM_TM1637, 100},
    {"four-digit", SEGSIM_TM1637, 100},   {"six-digit", SEGSIM_TM1637, 100},
    {"clock-10nf", SEGSIM_TM1637, 10000}, {"six-digit-10nf", SEGSIM_TM1637, 10000},
    {"led-and-key", SEGSIM_TM1638, 100},  {"jy-lkm1638", SEGSIM_TM1638, 100},
    {"qyf", SEGSIM_TM1638, 100},          {"qyf-v1", SEGSIM_TM1638, 100},
    {"matrix", SEGSIM_TM1640, 100},       {"sixteen-digit", SEGSIM_TM1640, 100},
    {"four-digit", SEGSIM_TM1650, 100},   {"battery", SEGSIM_TM1651, 100},
};

static bool is_module(const char *name, segsim_part part)
{
    for (size_t n = 0; n < COUNT(modules); n++)
        if (modules[n].part == part && strcmp(modules[n].name, name) == 0)
            return true;
    return false;
}

TEST(a_module_fits_only_its_own_part_and_the_other_boards_fit_all)
{
    static segsim_board board;
    size_t module_count = 0;
    for (int index = 0; segsim_board_name(index); index++) {
        const char *name = segsim_board_name(index);
        assert_true(segsim_board_summary(index)[0]);
        for (segsim_part part = SEGSIM_NO_PART + 1; part < SEGSIM_PART_END; part++) {
            const char *wrong = segsim_board_builtin(&board, part, name);
            if (!is_module(name, part) && !strstr("default clock reversed bargraph matrix", name)) {
                assert_non_null(wrong);
                assert_string_equal(wrong, "that module has another chip on it");
                continue;
            }
            assert_null(wrong);
            assert_int_equal(board.ready_made, is_module(name, part));
            assert_null(segsim_init(sim, &(segsim_config){.chip = part, .board = &board}));
            module_count += board.ready_made;
        }
    }
    assert_int_equal(module_count, COUNT(modules));
    assert_null(segsim_board_summary(15));
    assert_null(segsim_board_summary(-1));
}

/*
 * The digits and colons from the left. "G2" is a to g and the point on SG1 to SG8 of GR2, and "g2"
 * is that with no point. "S2" has them on GR1 to GR8 of SG2.
 */
static const char *digits(segsim_part part, const char *name)
{
    const segsim_board *board = builtin(part, name);
    char *words = new_text();
    int count = 0;
    for (const segsim_element *it = board->elements; it < board->elements + board->element_count;
         it++) {
        const segsim_led *leds = it->leds;
        unsigned on_grid = 0, on_segment = 0;
        if (it->shape == SEGSIM_COLON)
            add(words, " %s=%d.%d,%d.%d", it->name, leds[0].grid, leds[0].segment, leds[1].grid,
                leds[1].segment);
        if (it->shape != SEGSIM_DIGIT)
            continue;
        char numbered[SEGSIM_NAME_SIZE + 1];
        snprintf(numbered, sizeof numbered, "digit%d", ++count);
        assert_string_equal(it->name, numbered);
        for (int n = 0; n < 8; n++) {
            on_grid |= (unsigned)(leds[n].grid == leds[0].grid && leds[n].segment == n + 1) << n;
            on_segment |= (unsigned)(leds[n].grid == n + 1 && leds[n].segment == leds[0].segment)
                          << n;
        }
        if (on_grid == 0xFF || (on_grid == 0x7F && !leds[7].grid))
            add(words, " %c%d", on_grid == 0xFF ? 'G' : 'g', leds[0].grid);
        else
            add(words, on_segment == 0xFF ? " S%d" : " ?", leds[0].segment);
    }
    return words + (*words == ' ');
}

TEST(each_module_has_its_digits_in_its_own_order)
{
    assert_string_equal(digits(SEGSIM_TM1637, "clock"), "g1 g2 colon=2.8,2.8 g3 g4");
    assert_string_equal(digits(SEGSIM_TM1637, "clock-10nf"), "g1 g2 colon=2.8,2.8 g3 g4");
    assert_string_equal(digits(SEGSIM_TM1637, "four-digit"), "G1 G2 G3 G4");
    assert_string_equal(digits(SEGSIM_TM1650, "four-digit"), "G1 G2 G3 G4");
    assert_string_equal(digits(SEGSIM_TM1637, "six-digit"), "G3 G2 G1 G6 G5 G4");
    assert_string_equal(digits(SEGSIM_TM1637, "six-digit-10nf"), "G3 G2 G1 G6 G5 G4");
    assert_string_equal(digits(SEGSIM_TM1637, "default"), "G1 G2 G3 G4 G5 G6");
    assert_string_equal(digits(SEGSIM_TM1638, "led-and-key"), "G1 G2 G3 G4 G5 G6 G7 G8");
    assert_string_equal(digits(SEGSIM_TM1638, "jy-lkm1638"), "G1 G2 G3 G4 G5 G6 G7 G8");
    assert_string_equal(digits(SEGSIM_TM1638, "qyf"), "S8 S7 S6 S5 S4 S3 S2 S1");
    assert_string_equal(digits(SEGSIM_TM1638, "qyf-v1"), "S4 S3 S2 S1 S8 S7 S6 S5");
    assert_string_equal(digits(SEGSIM_TM1640, "sixteen-digit"),
                        "G1 G2 G3 G4 G5 G6 G7 G8 G9 G10 G11 G12 G13 G14 G15 G16");
    assert_string_equal(digits(SEGSIM_TM1640, "matrix"), "");
    assert_string_equal(digits(SEGSIM_TM1651, "battery"), "");
}

TEST(a_sibling_s_default_digit_is_on_sg1_to_sg8)
{
    assert_string_equal(digits(SEGSIM_TM1651, "default"), "g1 g2 g3 g4");
    assert_string_equal(digits(SEGSIM_TM1620, "default"), "G1 G2 G3 G4 G5 G6");
    assert_string_equal(digits(SEGSIM_TM1628, "default"), "G1 G2 G3 G4 G5 G6 G7");
    assert_string_equal(digits(SEGSIM_PT6964, "default"), "G1 G2 G3 G4 G5 G6 G7");
}

/* "name shape row,column grid.segment colour", and the same of a second LED. */
static const char *lamp(const segsim_board *board, int index)
{
    static const char *const shapes[] = {"digit", "colon", "icon", "lamp", "bar", "dot"};
    const segsim_element *it = &board->elements[index];
    char *words = add(new_text(), "%s %s %d,%d %d.%d %06X", it->name, shapes[it->shape], it->row,
                      it->column, it->leds[0].grid, it->leds[0].segment, (unsigned)it->colour);
    if (it->leds[1].grid)
        add(words, " %d.%d %06X", it->leds[1].grid, it->leds[1].segment,
            (unsigned)it->second_colour);
    return words;
}

TEST(led_and_key_has_a_red_lamp_over_each_digit_and_jy_lkm1638_a_green_one_too)
{
    for (int n = 1; n <= 8; n++) {
        char *wanted = add(new_text(), "led%d lamp 0,%d %d.9 000000", n, n - 1, n);
        assert_string_equal(lamp(builtin(SEGSIM_TM1638, "led-and-key"), 7 + n), wanted);
        assert_string_equal(lamp(builtin(SEGSIM_TM1638, "jy-lkm1638"), 7 + n),
                            add(wanted, " %d.10 30E040", n));
    }
}

TEST(a_module_has_nothing_but_its_own_leds)
{
    static const int counts[COUNT(modules)] = {10, 5, 4, 6, 5, 6, 16, 16, 8, 8, 64, 16, 4, 10};
    for (size_t n = 0; n < COUNT(modules); n++) {
        const segsim_board *board = builtin(modules[n].part, modules[n].name);
        assert_int_equal(board->element_count, counts[n]);
        assert_int_equal(board->colour, 0); /* red */
    }
}

TEST(the_matrix_shield_has_gr1_at_the_bottom_and_sg1_on_the_left)
{
    const segsim_board *board = builtin(SEGSIM_TM1640, "matrix");
    for (int row = 0; row < 8; row++)
        for (int column = 0; column < 8; column++)
            assert_string_equal(lamp(board, 8 * row + column),
                                add(new_text(), "gr%d-sg%d dot %d,%d %d.%d 000000", 8 - row,
                                    column + 1, row, column, 8 - row, column + 1));
}

TEST(the_battery_has_seven_levels_from_its_empty_end_and_a_frame)
{
    static const char *const wanted[] = {
        "level1 bar 0,0 1.1 FF2A18",  "level2 bar 0,1 1.2 FFA010",  "level3 bar 0,2 1.3 FFA010",
        "level4 bar 0,3 1.4 30E040",  "level5 bar 0,4 1.5 30E040",  "level6 bar 0,5 1.6 30E040",
        "level7 bar 0,6 1.7 30E040",  "frame1 lamp 0,0 2.7 3070FF", "frame2 lamp 0,1 3.7 3070FF",
        "frame3 lamp 0,2 4.7 3070FF",
    };
    for (int n = 0; n < (int)COUNT(wanted); n++) {
        assert_string_equal(lamp(builtin(SEGSIM_TM1651, "battery"), n), wanted[n]);
        assert_string_equal(lamp(builtin(SEGSIM_ET1651, "battery"), n), wanted[n]);
    }
}

static void ready_on(segsim_part part, const char *name)
{
    READY(BOARD, part, .board = builtin(part, name));
}

static const char *read_holding(uint64_t keys)
{
    hold_keys(keys);
    run_for(MS(20));
    return read_keys(4);
}

/* Each named key, with the one byte that it sets: "S1=0:01". */
static const char *named_keys(const char *name)
{
    static char words[300];
    ready_on(SEGSIM_TM1638, name);
    const segsim_board *board = segsim_board_of(sim);
    size_t length = 0;
    words[1] = '\0';
    for (int n = 0; n < board->named_key_count; n++) {
        const char *bytes = read_holding(board->named_keys[n].key);
        for (size_t byte = 0; byte < 4 && length < sizeof words; byte++)
            if (strncmp(bytes + 3 * byte, "00", 2) != 0)
                length += (size_t)snprintf(words + length, sizeof words - length, " %s=%zu:%.2s",
                                           board->named_keys[n].name, byte, bytes + 3 * byte);
    }
    return words + 1;
}

TEST(led_and_key_has_a_row_of_eight_keys_on_k3_with_diodes)
{
    static const char *const names[] = {"led-and-key", "jy-lkm1638"};
    for (size_t n = 0; n < COUNT(names); n++) {
        assert_string_equal(named_keys(names[n]),
                            "S1=0:01 S2=1:01 S3=2:01 S4=3:01 S5=0:10 S6=1:10 S7=2:10 S8=3:10");
        assert_int_equal(segsim_board_of(sim)->keys_across, 0);
        assert_int_equal(segsim_board_of(sim)->absent_keys, 0x33333333);
        assert_false(segsim_board_of(sim)->no_diodes);
        assert_false(segsim_press(sim, KEY(1, 1)));
    }
}

TEST(qyf_has_four_rows_of_four_keys_on_k1_and_k2_with_no_diodes)
{
    static const char *const names[] = {"qyf", "qyf-v1"};
    for (size_t n = 0; n < COUNT(names); n++) {
        assert_string_equal(
            named_keys(names[n]),
            "S1=0:04 S2=0:40 S3=1:04 S4=1:40 S5=2:04 S6=2:40 S7=3:04 S8=3:40 "
            "S9=0:02 S10=0:20 S11=1:02 S12=1:20 S13=2:02 S14=2:20 S15=3:02 S16=3:20");
        assert_int_equal(segsim_board_of(sim)->keys_across, 4);
        assert_int_equal(segsim_board_of(sim)->absent_keys, 0x44444444);

        /* S1, S2 and S9 make a ghost of S10. */
        assert_string_equal(read_holding(KEY(1, 1) | KEY(2, 1) | KEY(1, 2)), "66 00 00 00");
    }
}

TEST(the_other_modules_name_no_keys_and_leave_the_key_pins_free)
{
    for (size_t n = 0; n < COUNT(modules); n++) {
        const segsim_board *board = builtin(modules[n].part, modules[n].name);
        if (modules[n].part != SEGSIM_TM1638)
            assert_false(board->named_key_count || board->absent_keys || board->no_diodes);
    }
}

static segsim_ps rise_ps(const segsim_config *config)
{
    power_on(BOARD, config);
    play("c0 cz");
    return await_edge(SEGSIM_CLK, true);
}

TEST(a_module_loads_the_bus_unless_the_config_gives_a_load)
{
    for (size_t n = 0; n < COUNT(modules); n++) {
        segsim_part part = modules[n].part;
        assert_int_equal(
            rise_ps(&(segsim_config){.chip = part, .board = builtin(part, modules[n].name)}),
            rise_ps(&(segsim_config){
                .chip = part, .pullup_ohms = 10e3, .capacitance_pf = modules[n].picofarads}));
    }
    /* Halfway up takes ln 2 time constants. */
    segsim_config config = {.chip = SEGSIM_TM1637, .board = builtin(SEGSIM_TM1637, "clock-10nf")};
    assert_int_equal(rise_ps(&config), NS(69315));
    config.capacitance_pf = 100;
    assert_int_equal(rise_ps(&config), NS(694));
}

static int over_current_ma(segsim_part part, const segsim_board *board)
{
    READY(BOARD, part, .board = board);
    pace = (struct pace){US(200), US(200), US(100), US(200)};
    fill_ram(0xFF);
    light_display();
    return (int)found(SEGSIM_OVER_CURRENT)->worst;
}

TEST(a_module_s_current_is_not_the_driver_s_fault)
{
    static const int grid_ma[COUNT(modules)] = {175, 240, 240, 240, 240, 240, 225,
                                                250, 200, 200, 400, 400, 200, 210};
    for (size_t n = 0; n < COUNT(modules); n++) {
        segsim_part part = modules[n].part;
        segsim_board *board = builtin(part, modules[n].name);
        assert_int_equal(over_current_ma(part, board), 0);
        assert_int_equal(verdict()->peak_ma, grid_ma[n]);

        /* A current that the user states is judged. */
        board->segment_ma = sim->segment_ma;
        int limit_ma = part == SEGSIM_TM1650 ? 150 : 200;
        assert_int_equal(over_current_ma(part, board), grid_ma[n] > limit_ma ? grid_ma[n] : 0);
    }
}

TEST(a_plain_digit_is_no_over_current_unless_the_board_gives_its_current)
{
    assert_int_equal(over_current_ma(SEGSIM_TM1637, builtin(SEGSIM_TM1637, "default")), 0);
    assert_int_equal(verdict()->peak_ma, 240);

    /* A ninth LED is more than a digit. */
    READY(BOARD, SEGSIM_TM1638);
    fill_ram(0);
    send_frames("C0 FF 01");
    light_display();
    assert_int_equal(found(SEGSIM_OVER_CURRENT)->worst, 225);

    segsim_board *board = builtin(SEGSIM_TM1651, "default");
    board->segment_ma = 30;
    assert_int_equal(over_current_ma(SEGSIM_TM1651, board), 210);
}

/* The better board and what it spells, or "none". */
static const char *better(segsim_part part, const char *name, const char *frames,
                          const char *wanted)
{
    char spelt[SEGSIM_TEXT_SIZE];
    ready_on(part, name);
    send_frames(frames);
    const char *board = segsim_better_board(sim, wanted, spelt);
    assert_string_equal(segsim_board_of(sim)->name, name);
    return board ? add(new_text(), "%s %s", board, spelt) : "none";
}

#define CLOCK_12_34 "C0 06 DB 4F 66 00 00, 8F"
#define SIX_DIGITS  "C0 4F 5B 06 7D 6D 66, 8F"

/* "12345678" as a QYF's driver sends it: a byte for each of a to g, with digit 1 in bit 7. */
#define QYF_DIGITS "C0 6F 0 F3 0 BF 0 6D 0 45 0 1D 0 7D 0 0 0, 8F"

TEST(a_board_that_shows_the_wanted_text_is_found)
{
    assert_string_equal(better(SEGSIM_TM1637, "default", CLOCK_12_34, "12:34"), "clock 12:34");
    assert_string_equal(better(SEGSIM_TM1637, "clock", CLOCK_12_34, "12.34"), "default 12.34");
    assert_string_equal(better(SEGSIM_TM1637, "default", SIX_DIGITS, "123456"), "six-digit 123456");
    assert_string_equal(better(SEGSIM_TM1638, "qyf", QYF_DIGITS, "56781234"), "qyf-v1 56781234");
}

TEST(no_board_is_better_if_this_one_shows_the_text_or_none_does)
{
    assert_string_equal(better(SEGSIM_TM1637, "clock-10nf", "C0 0 0 0 0 0 0, 8F", ""), "none");
    assert_string_equal(better(SEGSIM_TM1637, "four-digit", CLOCK_12_34, "12.34"), "none");
    assert_string_equal(better(SEGSIM_TM1637, "default", CLOCK_12_34, "56:78"), "none");
    /* A board with no digits shows nothing, whatever the RAM holds. */
    assert_string_equal(better(SEGSIM_TM1637, "default", CLOCK_12_34, ""), "none");
}

TEST(with_no_text_wanted_only_a_garbled_display_has_a_better_board)
{
    assert_string_equal(better(SEGSIM_TM1638, "led-and-key", QYF_DIGITS, NULL), "qyf 12345678");
    assert_string_equal(better(SEGSIM_TM1637, "default", SIX_DIGITS, NULL), "none");
    /* Two of the six digits were never written. */
    assert_string_equal(better(SEGSIM_TM1637, "default", "C0 06 DB 4F 66, 8F", NULL),
                        "clock 12:34");
}

TEST(a_better_board_does_not_hide_what_is_lit)
{
    assert_string_equal(better(SEGSIM_TM1637, "default", "C0 86 5B 4F 66, 8F", NULL),
                        "four-digit 1.234");
    assert_string_equal(better(SEGSIM_TM1637, "default", "C0 06 5B 4F 66 00 49, 8F", NULL), "none");
}

TEST(a_board_that_leaves_out_a_lit_led_is_no_better)
{
    char words[SEGSIM_TEXT_SIZE];
    READY(BOARD, SEGSIM_ET6202);
    fill_ram(0x00);
    send_frames("03, C0 06, C8 01, 8F");
    assert_string_equal(text(), "1   ?");
    assert_null(segsim_better_board(sim, NULL, words));
}

TEST(a_better_board_is_found_for_sixteen_grids_too)
{
    char words[SEGSIM_TEXT_SIZE];
    segsim_board *board = builtin(SEGSIM_TM1640, "default");
    board->elements[0].leds[0] = LED(1, 7);
    board->elements[0].leds[6] = LED(1, 1);
    READY(BOARD, SEGSIM_TM1640, .board = board);
    fill_ram(0x00);
    send_frames("C0 07, 8F");
    assert_string_equal(segsim_better_board(sim, NULL, words), "default");
    assert_string_equal(words, "7");
}
