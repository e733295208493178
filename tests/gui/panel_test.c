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

static void cards_and_keys_fit_at_every_size(void **state)
{
    (void)state;
    static const int key_counts[] = {0, 20, 6, 7, 7, 28};
    FOR_EACH_CHIP(chip)
    for (const box *size = sizes; size < sizes + SIZES; size++) {
        layout places;
        layout_make(&places, &(layout_needs){size->width, size->height, segsim_info(chip)->keys,
                                             true, true, true});
        assert_int_equal(assert_apart_and_inside(places.cards, CARD_COUNT, *size), CARD_COUNT);
        box keys[KEYS];
        memcpy(keys, places.keys, sizeof keys);
        assert_int_equal(assert_apart_and_inside(keys, KEYS, places.cards[CARD_KEYS]),
                         key_counts[chip]);
    }
}

static void every_element_has_its_own_place_in_the_glass(void **state)
{
    (void)state;
    FOR_EACH_CHIP(chip)
    for (int index = 0; segsim_board_name(index); index++)
        for (const box *size = sizes; size < sizes + SIZES; size++) {
            segsim_board board;
            assert_null(segsim_board_builtin(&board, chip, segsim_board_name(index)));
            box glass = {10, 20, size->width / 2, size->height / 4}, cells[SEGSIM_ELEMENTS];
            board_layout_cells(&board, glass, cells);
            assert_int_equal(assert_apart_and_inside(cells, board.element_count, glass),
                             board.element_count);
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
        keypad_hold(&live->keypad, i % 2 * SEGSIM_KEY(2, 2));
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

/* A tiling window manager does not keep to a window's least size. */
static void any_size_can_be_drawn(void **state)
{
    (void)state;
    static const box odd_sizes[] = {{0, 0, 1, 1}, {0, 0, 900, 3}, {0, 0, 7, 900}, {0, 0, 160, 100}};
    live_session *live = open_demo(SEGSIM_ET6202, SEGSIM_TYPICAL, "clock");
    redraw(live, 30);
    panel picture = {0};
    for (size_t i = 0; i < sizeof odd_sizes / sizeof *odd_sizes; i++) {
        draw(&picture, live, odd_sizes[i].width, odd_sizes[i].height);
        assert_apart_and_inside(picture.layout.cards, CARD_COUNT, odd_sizes[i]);
    }
    panel_close(&picture);
    live_session_close(live, true);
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
        cmocka_unit_test(drawing_only_the_changes_gives_the_same_picture),
        cmocka_unit_test(any_size_can_be_drawn),
        cmocka_unit_test(long_text_is_cut_to_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
