/* The built-in boards, and the text that is read from a board. */
#include "expect.h"

/* "name shape row,column colour grid.segment ...", with a dash for an LED that is not fitted. */
static const char *element(const segsim_board *board, int index)
{
    static const char *const shapes[] = {"digit", "colon", "icon", "lamp", "bar", "dot"};
    const segsim_element *it = &board->elements[index];
    char *words = add(new_text(), "%s %s %d,%d %06X", it->name, shapes[it->shape], it->row,
                      it->column, (unsigned)it->colour);
    int last = 7;
    while (last > 0 && !it->leds[last].grid && !it->leds[last].segment)
        last--;
    for (int n = 0; n <= last; n++)
        add(words, it->leds[n].grid ? " %d.%d" : " -", it->leds[n].grid, it->leds[n].segment);
    return words;
}

TEST(built_in_boards_are_listed_and_each_fits_every_part)
{
    static const char *const names[] = {"default", "clock", "reversed", "bargraph", "matrix"};
    static const int elements[][5] = {
        {36, 8, 7, 28, 70}, {11, 8, 7, 28, 42}, {5, 8, 5, 28, 35},
        {4, 5, 4, 28, 28},  {4, 8, 4, 28, 32},
    };
    for (int index = 0; index < 5; index++) {
        assert_string_equal(segsim_board_name(index), names[index]);
        EACH_PART (part) {
            POWER_ON(BOARD, part, .board = builtin(part, names[index]));
            const segsim_board *board = segsim_board_of(sim);
            assert_string_equal(board->name, names[index]);
            assert_int_equal(board->element_count, elements[part - SEGSIM_ET6202][index]);
            assert_int_equal(segsim_part_of(sim), part);
        }
    }
    assert_null(segsim_board_name(15));
    assert_null(segsim_board_name(-1));
}

TEST(a_built_in_board_needs_a_part_and_a_name_in_any_case)
{
    segsim_board *board = builtin(SEGSIM_ET6226, "Clock");
    assert_string_equal(board->name, "clock");
    assert_string_equal(segsim_board_builtin(board, SEGSIM_NO_PART, "clock"), "no chip was chosen");
    assert_string_equal(segsim_board_builtin(board, SEGSIM_ET6226, "cuckoo"),
                        "there is no built-in board of that name");
}

TEST(the_default_board_has_a_digit_for_each_grid_and_a_lamp_for_each_other_segment)
{
    const segsim_board *board = builtin(SEGSIM_ET6202, "default");
    assert_string_equal(element(board, 0),
                        "digit1 digit 0,0 000000 1.1 1.2 1.3 1.4 1.5 1.6 1.7 1.8");
    assert_string_equal(element(board, 6),
                        "digit7 digit 0,0 000000 7.1 7.2 7.3 7.4 7.5 7.6 7.7 7.8");
    assert_string_equal(element(board, 7), "gr1-sg9 lamp 0,0 000000 1.9");
    assert_string_equal(element(board, 11), "gr1-sg14 lamp 0,4 000000 1.14");
    assert_string_equal(element(board, 35), "gr7-sg10 lamp 6,1 000000 7.10");

    board = builtin(SEGSIM_ETK6207, "default");
    assert_string_equal(element(board, 0),
                        "digit1 digit 0,0 000000 1.1 1.2 1.3 1.4 1.5 1.6 1.12 1.13");
    assert_string_equal(element(board, 5), "digit6 digit 0,0 000000 6.1 6.2 6.3 6.4 6.5 6.6 6.12");
    board = builtin(SEGSIM_ET6218R, "default");
    assert_string_equal(element(board, 3),
                        "digit4 digit 0,0 000000 4.1 4.2 4.3 4.4 4.5 4.6 4.7 4.14");
    assert_string_equal(element(board, 4), "digit5 digit 0,0 000000 5.1 5.2 5.3 5.4 5.5 5.6 5.7");
    board = builtin(SEGSIM_ET1651, "default");
    assert_string_equal(element(board, 1), "digit2 digit 0,0 000000 2.1 2.2 2.3 2.4 2.5 2.6 2.7");
    board = builtin(SEGSIM_ET6226, "default");
    assert_string_equal(element(board, 1),
                        "digit2 digit 0,0 000000 2.1 2.2 2.3 2.4 2.5 2.6 2.7 2.8");
}

TEST(the_clock_lights_its_colon_and_icons_from_the_points)
{
    const segsim_board *board = builtin(SEGSIM_ET6226, "clock");
    assert_string_equal(element(board, 1), "digit2 digit 0,0 000000 2.1 2.2 2.3 2.4 2.5 2.6 2.7");
    assert_string_equal(element(board, 2), "colon colon 0,0 000000 2.8 2.8");
    assert_string_equal(element(board, 5), "AM icon 0,0 FFA010 1.8");
    assert_string_equal(element(board, 6), "PM icon 0,1 FFA010 3.8");
    assert_string_equal(element(board, 7), "ALARM icon 0,2 FFA010 4.8");

    READY(BOARD, SEGSIM_ET6226, .board = board);
    send_frames("68 86, 6A DB, 6C 4F, 6E 66, 48 01");
    assert_string_equal(text(), "12:34");
    send_frames("6A 5B");
    assert_string_equal(text(), "1234");

    board = builtin(SEGSIM_ET1651, "clock");
    assert_string_equal(element(board, 0), "digit1 digit 0,0 000000 1.1 1.2 1.3 1.4 1.5 - 1.7");
    assert_string_equal(element(board, 2), "colon colon 0,0 000000 1.6 1.6");
}

TEST(the_reversed_board_reads_from_the_last_grid)
{
    READY(BOARD, SEGSIM_ET1651, .board = builtin(SEGSIM_ET1651, "reversed"));
    send_frames("C0 06 5B 4F 66, 8F");
    assert_string_equal(text(), "4321");
    assert_string_equal(segsim_board_of(sim)->elements[0].name, "digit1");
}

TEST(bars_go_from_green_to_red_and_a_matrix_has_a_row_for_each_grid)
{
    const segsim_board *board = builtin(SEGSIM_ETK6207, "bargraph");
    assert_string_equal(element(board, 0), "gr1-sg1 bar 0,0 30E040 1.1");
    assert_string_equal(element(board, 11), "gr2-sg5 bar 1,4 FFA010 2.5");
    assert_string_equal(element(board, 27), "gr4-sg12 bar 3,6 FF2A18 4.12");
    assert_string_equal(element(board, 28), " digit 0,0 000000 -");
    board = builtin(SEGSIM_ET6202, "matrix");
    assert_string_equal(element(board, 0), "gr1-sg1 dot 0,0 000000 1.1");
    assert_string_equal(element(board, 69), "gr7-sg10 dot 6,9 000000 7.10");
}

TEST(an_led_can_light_only_if_one_mode_has_both_its_pins)
{
    assert_true(segsim_can_light(SEGSIM_ET6202, LED(4, 14)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(5, 14)));
    assert_true(segsim_can_light(SEGSIM_ET6202, LED(6, 12)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(7, 12)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(1, 11)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(0, 1)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(1, 0)));
    assert_false(segsim_can_light(SEGSIM_ET6202, LED(1, 33)));
    assert_false(segsim_can_light(SEGSIM_ET6218R, LED(6, 1)));
    assert_false(segsim_can_light(SEGSIM_NO_PART, LED(1, 1)));
}

TEST(each_shape_reads_as_a_person_reads_it)
{
    /* The lit segments, what they read as, and then what else they pass for. */
    static const char *const shapes[][2] = {
        {"abcdef", "0OD"}, {"bc", "1Il"},    {"abdeg", "2Zz"}, {"abcdg", "3"},   {"bcfg", "4"},
        {"acdfg", "5Ss"},  {"acdefg", "6G"}, {"cdefg", "6b"},  {"abc", "7"},     {"abcf", "7"},
        {"abcdefg", "8B"}, {"abcdfg", "9g"}, {"abcfg", "9q"},  {"abcefg", "AR"}, {"abcdeg", "a"},
        {"adef", "C["},    {"deg", "c"},     {"bcdeg", "d"},   {"adefg", "E"},   {"abdefg", "e"},
        {"aefg", "Ff"},    {"acdef", "G"},   {"bcefg", "HX"},  {"cefg", "h"},    {"ef", "Il"},
        {"e", "i"},        {"c", "i"},       {"bcde", "J"},    {"bcd", "Jj"},    {"def", "L"},
        {"abcef", "NM"},   {"ceg", "n"},     {"cdeg", "o"},    {"abefg", "Pp"},  {"eg", "r"},
        {"defg", "t"},     {"bcdef", "UV"},  {"cde", "uv"},    {"bcdfg", "yY"},  {"g", "-"},
        {"d", "_"},        {"dg", "="},      {"abcd", "]"},    {"abfg", "*"},    {"bf", "\""},
        {"b", "'"},        {"f", "'"},       {"a", "?"},       {"adg", "?"},     {"", " "},
    };
    READY(BOARD, SEGSIM_ET1651);
    send_frames("C0 00 06 00 00, 8F");
    for (size_t n = 0; n < COUNT(shapes); n++) {
        unsigned byte = 0;
        for (const char *segment = shapes[n][0]; *segment; segment++)
            byte |= 1U << (*segment - 'a');
        send_frames(add(new_text(), "C0 %X", byte));
        assert_string_equal(text(), add(new_text(), "%c1", shapes[n][1][0]));
        for (const char *letter = shapes[n][1]; *letter; letter++)
            assert_true(segsim_shows(sim, add(new_text(), "%c1", *letter)));
        assert_false(segsim_shows(sim, "W1"));
    }
}

TEST(a_point_follows_its_digit_and_trailing_spaces_are_dropped)
{
    READY(BOARD, SEGSIM_ET6226);
    send_frames("68 00, 6A 86, 6C 80, 6E 00");
    assert_string_equal(text(), "");
    assert_true(segsim_shows(sim, " "));
    light_display();
    assert_string_equal(text(), " 1. .");
    assert_string_equal(verdict()->text, " 1. .");
    assert_true(segsim_shows(sim, " I. .  "));
    assert_false(segsim_shows(sim, " 1."));
    assert_false(segsim_shows(sim, " 1. . 1"));
    assert_false(segsim_shows(sim, "1. ."));
    send_frames("48 09");
    assert_string_equal(text(), " 1");
    send_frames("48 05");
    assert_string_equal(text(), "");
}

TEST(a_digit_with_an_unwritten_segment_is_a_question_mark)
{
    READY(BOARD, SEGSIM_ETK6207);
    send_frames("00, C0 06, C2 06 00, C5 00");
    assert_string_equal(text(), "");
    light_display();
    assert_string_equal(text(), "?1??");
    assert_true(segsim_is_unknown(sim, LED(1, 12)));
    assert_true(segsim_is_unknown(sim, LED(3, 1)));
    assert_false(segsim_is_unknown(sim, LED(1, 1)));
    assert_false(segsim_is_unknown(sim, LED(5, 1)));

    /* Only the point comes from ET6218R's odd bytes. */
    READY(BOARD, SEGSIM_ET6218R);
    send_frames("00, C0 06, C2 5B 20 00 00 00 00, 8F");
    assert_string_equal(text(), "12.");
}

TEST(while_the_mode_is_unknown_each_grid_shows_all_that_it_could)
{
    POWER_ON(BOARD, SEGSIM_ET6202, .unknown_history = true);
    send_frames("C0 06 00 00 00 00 00 00 20 00 10 00 08 5B 00");
    assert_string_equal(text(), "1     2");
    assert_true(segsim_is_lit(sim, LED(4, 14)));
    assert_true(segsim_is_lit(sim, LED(5, 13)));
    assert_true(segsim_is_lit(sim, LED(6, 12)));
    assert_findings("");
    send_frames("C9 20");
    assert_string_equal(found(SEGSIM_HIDDEN_DATA)->message,
                        "bits 20 at address 09 cannot be shown: SG14 is a grid in the 7-grid mode");
}

TEST(what_lies_past_a_board_s_count_is_not_read)
{
    segsim_board *board = builtin(SEGSIM_ET1651, "default");
    board->element_count = 3;
    READY(BOARD, SEGSIM_ET1651, .board = board);
    send_frames("C0 06 5B 4F 66, 8F");
    assert_string_equal(text(), "123");
}

TEST(an_led_is_lit_if_the_scan_as_now_set_would_light_it)
{
    READY(BOARD, SEGSIM_ET6202);
    fill_ram(0x00);
    send_frames("C2 04, C8 01");
    assert_false(segsim_is_lit(sim, LED(2, 3)));
    light_display();
    assert_true(segsim_is_lit(sim, LED(2, 3)));
    assert_false(segsim_is_lit(sim, LED(2, 2)));
    assert_false(segsim_is_lit(sim, LED(1, 3)));
    assert_false(segsim_is_lit(sim, LED(5, 1)));
    assert_false(segsim_is_lit(sim, LED(0, 0)));
}

TEST(a_board_has_no_more_digits_than_its_text_has_room_for)
{
    static segsim_board board;
    segsim_config config = {.chip = SEGSIM_ET1651, .board = &board};
    board.element_count = 99;
    assert_string_equal(segsim_init(sim, &config), "the board has too many digits");
    board.elements[0].shape = SEGSIM_LAMP;
    assert_null(segsim_init(sim, &config));
}
