#include "gui/logic/board_layout.h"

#include <math.h>
#include <string.h>

/* Sizes are in units of the height of a digit's cell, until the unit is known. */
#define GAP          0.09
#define LETTER_WIDTH 0.085

/* The elements that are set out together, from the top. */
typedef enum block { ICONS, DIGIT_LAMPS, DIGITS, DOTS, BARS, LAMPS, BLOCK_COUNT } block;

static const struct {
    block block;
    double width, height;
} shapes[SHAPE_COUNT] = {
    [SEGSIM_DIGIT] = {DIGITS, 0.70, 1.00}, [SEGSIM_COLON] = {DIGITS, 0.20, 1.00},
    [SEGSIM_ICON] = {ICONS, 0.10, 0.15},   [SEGSIM_LAMP] = {LAMPS, 0.15, 0.15},
    [SEGSIM_BAR] = {BARS, 0.17, 0.42},     [SEGSIM_DOT] = {DOTS, 0.20, 0.20},
};

/* A bar graph's cells stand upright, unless there are so many bars that they would be slivers. */
#define LYING_BAR_WIDTH  0.50
#define LYING_BAR_HEIGHT 0.26

#define DIGIT_LAMP_SIZE 0.36

/* From a bar to the outside of its outline. On the right there is also a battery's terminal. */
#define OUTLINE_MARGIN   0.055
#define OUTLINE_TERMINAL 0.07

enum { ICONS_IN_A_LINE = 8, MOST_UPRIGHT_BARS = 2 };

typedef struct extent {
    double width, height;
} extent;

box board_layout_span(const segsim_board *board, segsim_shape shape)
{
    box span = {0};
    for (int i = 0; i < board->element_count; i++)
        if (board->elements[i].shape == shape) {
            span.width = greater(span.width, board->elements[i].column + 1);
            span.height = greater(span.height, board->elements[i].row + 1);
        }
    return span;
}

static int count_shape(const segsim_board *board, segsim_shape shape)
{
    int count = 0;
    for (int i = 0; i < board->element_count; i++)
        count += board->elements[i].shape == shape;
    return count;
}

bool board_layout_is_outline(const segsim_board *board, const segsim_element *element)
{
    return element->shape == SEGSIM_LAMP && strncmp(element->name, "frame", strlen("frame")) == 0 &&
           count_shape(board, SEGSIM_BAR);
}

box board_layout_outline(const segsim_board *board, const box cells[SEGSIM_ELEMENTS])
{
    box whole = {0};
    for (int i = 0; i < board->element_count; i++)
        if (board_layout_is_outline(board, &board->elements[i])) {
            if (!whole.width)
                whole = cells[i];
            whole.width = cells[i].x + cells[i].width - whole.x;
        }
    return whole;
}

/* A module that has a lamp for each digit has each above its digit. */
static bool has_digit_lamps(const segsim_board *board)
{
    box lamps = board_layout_span(board, SEGSIM_LAMP);
    return board->ready_made && lamps.height == 1 &&
           lamps.width == count_shape(board, SEGSIM_DIGIT) && !count_shape(board, SEGSIM_COLON);
}

static block block_of(const segsim_board *board, const segsim_element *element)
{
    if (board_layout_is_outline(board, element))
        return BARS;
    if (element->shape == SEGSIM_LAMP && has_digit_lamps(board))
        return DIGIT_LAMPS;
    return shapes[element->shape].block;
}

static extent cell_size(const segsim_board *board, const segsim_element *element)
{
    extent size = {shapes[element->shape].width, shapes[element->shape].height};
    if (block_of(board, element) == DIGIT_LAMPS)
        size = (extent){shapes[SEGSIM_DIGIT].width, DIGIT_LAMP_SIZE};
    if (element->shape == SEGSIM_ICON)
        size.width += LETTER_WIDTH * (double)strlen(element->name);
    if (element->shape == SEGSIM_BAR &&
        board_layout_span(board, SEGSIM_BAR).height > MOST_UPRIGHT_BARS)
        size = (extent){LYING_BAR_WIDTH, LYING_BAR_HEIGHT};
    return size;
}

/* Puts any outline around a bar of this size, and returns the size of both. */
static extent add_outline(const segsim_board *board, extent bar, double unit, box *cells)
{
    int count = 0;
    for (int i = 0; i < board->element_count; i++)
        count += board_layout_is_outline(board, &board->elements[i]);
    if (!count)
        return bar;

    int margin = (int)(OUTLINE_MARGIN * unit);
    box rest = {0, 0, (int)(bar.width + OUTLINE_TERMINAL * unit) + 2 * margin,
                (int)bar.height + 2 * margin};
    extent whole = {rest.width, rest.height};
    for (int i = 0; i < board->element_count; i++) {
        if (board->elements[i].shape == SEGSIM_BAR) {
            cells[i].x += margin;
            cells[i].y += margin;
        } else if (count && board_layout_is_outline(board, &board->elements[i])) {
            cells[i] = cut_left(&rest, rest.width / count--);
        }
    }
    return whole;
}

/* Places a block's cells from the origin, and returns its size. */
static extent set_out(const segsim_board *board, block which, double unit, box *cells)
{
    extent whole = {0, 0};
    int x = 0, y = 0, icons = 0;
    for (int i = 0; i < board->element_count; i++) {
        const segsim_element *element = &board->elements[i];
        if (block_of(board, element) != which || board_layout_is_outline(board, element))
            continue;
        extent size = cell_size(board, element);
        box cell = {x, y, (int)(size.width * unit), (int)(size.height * unit)};
        if (which != DIGITS && which != ICONS) {
            cell.x = element->column * cell.width;
            cell.y = element->row * cell.height;
        }
        x += cell.width;
        if (which == ICONS && ++icons % ICONS_IN_A_LINE == 0) {
            x = 0;
            y += cell.height;
        }
        cells[i] = cell;
        whole.width = fmax(whole.width, cell.x + cell.width);
        whole.height = fmax(whole.height, cell.y + cell.height);
    }
    return which == BARS ? add_outline(board, whole, unit, cells) : whole;
}

static void move(const segsim_board *board, block which, double x, double y, box *cells)
{
    for (int i = 0; i < board->element_count; i++)
        if (block_of(board, &board->elements[i]) == which) {
            cells[i].x += (int)x;
            cells[i].y += (int)y;
        }
}

/* Stacks the blocks from `first` up to `end`, centred on x = 0 and y = 0. */
static extent stack(const segsim_board *board, block first, block end, double unit, box *cells)
{
    extent whole = {0, 0};
    for (block which = first; which < end; which++) {
        extent size = set_out(board, which, unit, cells);
        if (size.height <= 0)
            continue;
        whole.height += whole.height > 0 ? GAP * unit : 0;
        move(board, which, -size.width / 2, whole.height, cells);
        whole.height += size.height;
        whole.width = fmax(whole.width, size.width);
    }
    for (block which = first; which < end; which++)
        move(board, which, 0, -whole.height / 2, cells);
    return whole;
}

/* Two stacks side by side in the middle of the glass; the second begins with block `split`. */
static extent arrange(const segsim_board *board, block split, double unit, box glass, box *cells)
{
    extent left = stack(board, 0, split, unit, cells);
    extent right = stack(board, split, BLOCK_COUNT, unit, cells);
    double gap = left.width > 0 && right.width > 0 ? 2 * GAP * unit : 0;
    extent whole = {left.width + gap + right.width, fmax(left.height, right.height)};
    for (block which = 0; which < BLOCK_COUNT; which++) {
        double x = which < split ? left.width - whole.width : whole.width - right.width;
        move(board, which, glass.x + (glass.width + x) / 2, glass.y + glass.height / 2.0, cells);
    }
    return whole;
}

void board_layout_cells(const segsim_board *board, box glass, box cells[SEGSIM_ELEMENTS])
{
    const double trial_unit = 1000;
    const double most_unit = glass.height * 1.5; /* or a lone lamp would fill the glass */
    double best_unit = 0;
    block best_split = BLOCK_COUNT;
    for (block split = BLOCK_COUNT; split > DIGITS; split--) {
        extent size = arrange(board, split, trial_unit, glass, cells);
        double ratio = fmin(glass.width / fmax(size.width, 1), glass.height / fmax(size.height, 1));
        double unit = fmin(trial_unit * ratio, most_unit);
        if (unit > best_unit) {
            best_unit = unit;
            best_split = split;
        }
    }
    arrange(board, best_split, best_unit, glass, cells);
}
