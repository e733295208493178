/* Layout and drawing. */
#include <string.h>

#include "gui/draw/panel.h"
#include "gui/logic/board_layout.h"
#include "tests/gui/helpers.h"

static const box sizes[] = {
    {0, 0, 640, 400},  {0, 0, 800, 600},  {0, 0, 1280, 800},
    {0, 0, 700, 1400}, {0, 0, 3000, 700}, {0, 0, 3840, 2160},
};

enum { SIZES = sizeof sizes / sizeof *sizes, KEYS = SEGSIM_KEY_ROWS * SEGSIM_KEY_COLUMNS };

/* Returns how many of the boxes are not empty. */
static int assert_apart_and_inside(const box *boxes, int count, box outer)
{
    int shown = 0;
    for (const box *each = boxes; each < boxes + count; each++) {
        if (!each->width || !each->height)
            continue;
        shown++;
        box inside = box_overlap(*each, outer);
        assert_memory_equal(&inside, each, sizeof inside);
        for (const box *other = boxes; other < each; other++)
            assert_int_equal(box_overlap(*each, *other).width * box_overlap(*each, *other).height,
                             0);
    }
    return shown;
}

static void expect_cards_and_keys(segsim_part chip, const char *board_name, int key_count)
{
    segsim_board board;
    assert_null(segsim_board_builtin(&board, chip, board_name));
    key_map map;
    key_map_make(&map, chip, &board);
    for (const box *size = sizes; size < sizes + SIZES; size++) {
        layout places;
        layout_make(&places, &(layout_needs){size->width, size->height, &map, 5, true, true});
        assert_int_equal(assert_apart_and_inside(places.cards, CARD_COUNT, *size),
                         key_count ? CARD_COUNT : CARD_COUNT - 1);
        box keys[KEYS];
        memcpy(keys, places.keys, sizeof keys);
        assert_int_equal(assert_apart_and_inside(keys, KEYS, places.cards[CARD_KEYS]), key_count);
    }
}

static void cards_and_keys_fit_at_every_size(void **state)
{
    (void)state;
    static const int key_counts[SEGSIM_PART_END] = {
        [SEGSIM_ET6202] = 20, [SEGSIM_ETK6207] = 6, [SEGSIM_ET6218R] = 7, [SEGSIM_ET1651] = 7,
        [SEGSIM_ET6226] = 28, [SEGSIM_TM1637] = 16, [SEGSIM_TM1638] = 24, [SEGSIM_TM1650] = 28,
        [SEGSIM_TM1651] = 7,  [SEGSIM_TM1628] = 20, [SEGSIM_PT6964] = 20,
    };
    FOR_EACH_CHIP(chip)
    expect_cards_and_keys(chip, "default", key_counts[chip]);
    expect_cards_and_keys(SEGSIM_TM1638, "led-and-key", 8);
    expect_cards_and_keys(SEGSIM_TM1638, "qyf", 16);
}

/* An outline comes last on its board, and lies around all the rest. */
static void expect_own_places(const segsim_board *board, box glass)
{
    box cells[SEGSIM_ELEMENTS];
    board_layout_cells(board, glass, cells);
    int inner = board->element_count;
    while (board_layout_is_outline(board, &board->elements[inner - 1]))
        inner--;
    int slices = board->element_count - inner;
    assert_int_equal(assert_apart_and_inside(cells + inner, slices, glass), slices);
    box around = slices ? board_layout_outline(board, cells) : glass;
    assert_int_equal(assert_apart_and_inside(cells, inner, around), inner);
    assert_int_equal(slices, strcmp(board->name, "battery") == 0 ? 3 : 0);
}

static void every_element_has_its_own_place_in_the_glass(void **state)
{
    (void)state;
    segsim_board board;
    int boards = 0;
    FOR_EACH_CHIP(chip)
    for (int index = 0; segsim_board_name(index); index++) {
        if (!board_fits(&board, chip, index))
            continue;
        boards++;
        for (const box *size = sizes; size < sizes + SIZES; size++)
            expect_own_places(&board, (box){10, 20, size->width / 2, size->height / 4});
    }
    assert_int_equal(boards, 13 * 5 + 12); /* five fit every chip, and the rest are modules */
}

static void each_lamp_of_a_module_is_over_its_digit(void **state)
{
    (void)state;
    segsim_board board;
    assert_null(segsim_board_builtin(&board, SEGSIM_TM1638, "led-and-key"));
    box cells[SEGSIM_ELEMENTS];
    board_layout_cells(&board, (box){0, 0, 800, 240}, cells);
    for (int n = 0; n < 8; n++) {
        box digit = cells[n], lamp = cells[8 + n];
        assert_int_equal(lamp.x + lamp.width / 2, digit.x + digit.width / 2);
        assert_true(lamp.y + lamp.height <= digit.y);
    }
}

static void draw(panel *picture, const live_session *live, int width, int height)
{
    problem why;
    if (!picture->canvas.fonts)
        assert_true(panel_open(picture, &why));
    assert_true(panel_draw(picture, live, width, height, &why));
}

static void drawing_only_the_changes_gives_the_same_picture(void **state)
{
    (void)state;
    static const control script[] = {CONTROL_DIMMER, CONTROL_NEXT_MODE, CONTROL_BOARD,
                                     CONTROL_SLOT,   CONTROL_PAUSE,     CONTROL_SLOWER,
                                     CONTROL_SLOWER, CONTROL_CHIP,      CONTROL_FRAME};
    live_session *live = open_demo(SEGSIM_ET6202, SEGSIM_TYPICAL, NULL);
    panel kept = {0};
    draw(&kept, live, 900, 500);
    for (size_t i = 0; i < sizeof script / sizeof *script; i++) {
        use(live, script[i], 1);
        keypad_hold(&live->chip->keypad, i % 2 * SEGSIM_KEY(2, 2));
        for (int n = 0; n < 5; n++) {
            redraw(live, 3);
            draw(&kept, live, 800, 500);
        }
        panel fresh = {0};
        draw(&fresh, live, 800, 500);
        assert_int_equal(
            memcmp(kept.canvas.pixels, fresh.canvas.pixels, sizeof(uint32_t[500][800])), 0);
        panel_close(&fresh);
    }

    redraw(live, 1);
    draw(&kept, live, 800, 500);
    assert_true(live->paused);
    assert_int_equal(kept.changed_count, 0);
    panel_close(&kept);
    live_session_close(live, true);
}

/* At this moment the demo's first four lamps are red, green, both and dark. */
static void a_lamp_of_two_colours_mixes_them(void **state)
{
    (void)state;
    live_session *live = open_demo(SEGSIM_TM1638, SEGSIM_TYPICAL, "jy-lkm1638");
    redraw(live, 55);
    panel picture = {0};
    draw(&picture, live, 800, 500);
    box cells[SEGSIM_ELEMENTS];
    display_cells(picture.layout.cards[CARD_DISPLAY], picture.layout.scale,
                  segsim_board_of(live->sim), cells);
    static const uint32_t bright_channels[] = {0x800000, 0x008000, 0x808000, 0};
    for (int n = 0; n < 4; n++) {
        box lamp = cells[8 + n];
        uint32_t pixel =
            canvas_row(&picture.canvas, lamp.y + lamp.height / 2)[lamp.x + lamp.width / 2];
        assert_int_equal(pixel & 0x808080, bright_channels[n]);
    }
    panel_close(&picture);
    live_session_close(live, true);
}

/* A tiling window manager does not keep to a window's least size. */
static void draw_at_odd_sizes(segsim_part chip, const char *board)
{
    static const box odd_sizes[] = {{0, 0, 1, 1}, {0, 0, 900, 3}, {0, 0, 7, 900}, {0, 0, 160, 100}};
    live_session *live = open_demo(chip, SEGSIM_TYPICAL, board);
    redraw(live, 30);
    panel picture = {0};
    for (size_t i = 0; i < sizeof odd_sizes / sizeof *odd_sizes; i++) {
        draw(&picture, live, odd_sizes[i].width, odd_sizes[i].height);
        assert_apart_and_inside(picture.layout.cards, CARD_COUNT, odd_sizes[i]);
    }
    panel_close(&picture);
    live_session_close(live, true);
}

static void any_size_can_be_drawn(void **state)
{
    (void)state;
    draw_at_odd_sizes(SEGSIM_ET6202, "clock");
    draw_at_odd_sizes(SEGSIM_TM1638, "qyf");
    draw_at_odd_sizes(SEGSIM_TM1640, "matrix");
    draw_at_odd_sizes(SEGSIM_TM1651, "battery");
}

static void long_text_is_cut_to_fit(void **state)
{
    (void)state;
    problem why;
    fonts *set = fonts_open(&why);
    assert_non_null(set);
    for (int width = 40; width < 200; width += 7)
        assert_in_range(fonts_line(set, FONT_BODY,
                                   "5 µs × 5 µs is far too long a line to fit in "
                                   "here, \x01 and \xff is no character",
                                   width)
                            ->width,
                        width - 25, width);
    fonts_close(set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cards_and_keys_fit_at_every_size),
        cmocka_unit_test(every_element_has_its_own_place_in_the_glass),
        cmocka_unit_test(each_lamp_of_a_module_is_over_its_digit),
        cmocka_unit_test(a_lamp_of_two_colours_mixes_them),
        cmocka_unit_test(drawing_only_the_changes_gives_the_same_picture),
        cmocka_unit_test(any_size_can_be_drawn),
        cmocka_unit_test(long_text_is_cut_to_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
