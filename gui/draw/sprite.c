#include "gui/draw/sprite.h"

#include <math.h>
#include <stdlib.h>

#include "gui/logic/allocate.h"

/* A digit, in units of its cell's height, upright and about its own middle. */
#define HALF_WIDTH  0.205 /* to the middle of the side strokes */
#define HALF_HEIGHT 0.415
#define HALF_STROKE 0.052
#define HALF_GAP    0.009 /* in the mitre between two segments */
#define ROUNDING    0.008
#define SLANT       0.123 /* 7 degrees */
#define SHIFT       0.025 /* to the left, which leaves room for the point */

/* A battery's outline, in units of its height. */
#define OUTLINE_STROKE  0.05
#define OUTLINE_GLOW    0.06
#define TERMINAL_WIDTH  0.13
#define TERMINAL_HEIGHT 0.36

static const struct {
    double x, y;
    bool upright;
} segments[] = {
    {0, -HALF_HEIGHT, false},              /* a */
    {HALF_WIDTH, -HALF_HEIGHT / 2, true},  /* b */
    {HALF_WIDTH, HALF_HEIGHT / 2, true},   /* c */
    {0, HALF_HEIGHT, false},               /* d */
    {-HALF_WIDTH, HALF_HEIGHT / 2, true},  /* e */
    {-HALF_WIDTH, -HALF_HEIGHT / 2, true}, /* f */
    {0, 0, false},                         /* g */
};

enum { POINT = sizeof segments / sizeof *segments };

/* Each of these gives how far a place is outside a shape; negative inside. */

static double from_segment(int index, double x, double y)
{
    x += SLANT * y - segments[index].x;
    y -= segments[index].y;
    double along = fabs(segments[index].upright ? y : x);
    double side = fabs(segments[index].upright ? x : y);
    double half_length = segments[index].upright ? HALF_HEIGHT / 2 : HALF_WIDTH;
    double edge = side - HALF_STROKE;
    double mitre = (along + side - half_length) * M_SQRT1_2 + HALF_GAP;
    double tip = along - half_length + 2.6 * HALF_GAP;
    return hypot(fmax(edge + ROUNDING, 0), fmax(fmax(mitre, tip) + ROUNDING, 0)) +
           fmin(fmax(edge, fmax(mitre, tip)) + ROUNDING, 0) - ROUNDING;
}

static double from_rounded_box(double x, double y, double half_width, double half_height)
{
    const double radius = 0.025;
    double across = fabs(x) - half_width + radius, down = fabs(y) - half_height + radius;
    return hypot(fmax(across, 0), fmax(down, 0)) + fmin(fmax(across, down), 0) - radius;
}

/* `x` is from the left. */
static double from_outline(double width, double x, double y)
{
    double half_case = (width - TERMINAL_WIDTH) / 2, half_stroke = OUTLINE_STROKE / 2;
    double wall = from_rounded_box(x - half_case, y, half_case - half_stroke, 0.5 - half_stroke);
    double half_terminal = (TERMINAL_WIDTH + OUTLINE_STROKE) / 2 - half_stroke / 2;
    double terminal =
        from_rounded_box(x - width + half_terminal, y, half_terminal, TERMINAL_HEIGHT / 2);
    return fmin(fabs(wall) - half_stroke, terminal);
}

static double from_led(segsim_shape shape, int index, double half_width, double x, double y)
{
    double dot_y = index ? 0.19 : -0.19;
    switch (shape) {
    case SEGSIM_DIGIT:
        return index == POINT ? hypot(x - 0.275, y - HALF_HEIGHT) - 0.055
                              : from_segment(index, x + SHIFT, y);
    case SEGSIM_COLON:
        return hypot(x + SHIFT + SLANT * dot_y, y - dot_y) - 0.055;
    case SEGSIM_BAR:
        return from_rounded_box(x, y, half_width * 0.84 - 0.025, 0.40);
    case SEGSIM_LAMP:
        return hypot(x, y) - 0.29;
    default:
        return hypot(x, y) - 0.385;
    }
}

/* Half the narrow width of each shape, and how far its glow spreads, in units of its cell. */
static const struct {
    int leds;
    double thickness, glow;
} shape_styles[] = {
    [SEGSIM_DIGIT] = {8, HALF_STROKE, 0.07},
    [SEGSIM_COLON] = {2, HALF_STROKE, 0.07},
    [SEGSIM_ICON] = {1, 0, 0.2},
    [SEGSIM_LAMP] = {2, 0.29, 0.25},
    [SEGSIM_BAR] = {1, 0.145, 0.15},
    [SEGSIM_DOT] = {1, 0.385, 0.24},
};

int sprite_led_count(segsim_shape shape)
{
    return shape_styles[shape].leds;
}

/* Draws the diffuser in a cell: what it covers, and its light, which is strongest in the middle. */
static void paint_led(segsim_shape shape, int index, mask *body, mask *core)
{
    double unit = body->height, half_width = body->width / unit / 2;
    for (int y = 0; y < body->height; y++)
        for (int x = 0; x < body->width; x++) {
            double outside = from_led(shape, index, half_width, (x + 0.5) / unit - half_width,
                                      (y + 0.5) / unit - 0.5);
            if (outside * unit >= 0.5)
                continue;
            double cover = fmin(0.5 - outside * unit, 1);
            double shallow = 1 - fmin(fmax(-outside / shape_styles[shape].thickness, 0), 1);
            mask_row(body, y)[x] = (uint8_t)(255 * cover);
            mask_row(core, y)[x] = (uint8_t)(255 * cover * (1 - 0.16 * shallow * shallow));
        }
}

static box covered_part(const mask *shape)
{
    int left = shape->width, top = shape->height, right = 0, bottom = 0;
    for (int y = 0; y < shape->height; y++)
        for (int x = 0; x < shape->width; x++)
            if (mask_row(shape, y)[x]) {
                left = lesser(left, x);
                right = greater(right, x + 1);
                top = lesser(top, y);
                bottom = y + 1;
            }
    return (box){left, top, greater(right - left, 0), greater(bottom - top, 0)};
}

/* The part of a mask in `area`, which may reach beyond it. */
static mask crop(const mask *shape, box area)
{
    mask framed = mask_make(area.width, area.height);
    box shared = box_overlap(area, (box){0, 0, shape->width, shape->height});
    for (int y = shared.y; y < shared.y + shared.height; y++)
        for (int x = shared.x; x < shared.x + shared.width; x++)
            mask_row(&framed, y - area.y)[x - area.x] = mask_row(shape, y)[x];
    return framed;
}

/* A running mean along each row, written out as a column, so that twice over it blurs both ways. */
static void smear_and_turn(const float *from, float *to, int width, int height, int radius)
{
    for (int y = 0; y < height; y++) {
        const float *row = from + (size_t)y * width;
        float sum = 0;
        for (int x = -radius; x < width; x++) {
            sum += x + radius < width ? row[x + radius] : 0;
            sum -= x > radius ? row[x - radius - 1] : 0;
            if (x >= 0)
                to[(size_t)x * height + y] = sum / (float)(2 * radius + 1);
        }
    }
}

/* Lays a blurred body over the light. Three running means are very nearly a Gaussian. */
static void add_glow(sprite *image, int radius, double strength)
{
    int width = image->body.width, height = image->body.height;
    size_t count = (size_t)width * height;
    float *glow = must_allocate(2 * count, sizeof *glow), *turned = glow + count;
    for (size_t i = 0; i < count; i++)
        glow[i] = image->body.values[i];
    for (int pass = 0; pass < 3; pass++) {
        smear_and_turn(glow, turned, width, height, radius);
        smear_and_turn(turned, glow, height, width, radius);
    }
    for (size_t i = 0; i < count; i++) {
        uint8_t *value = &image->light.values[i];
        *value = (uint8_t)(*value + (255 - *value) * strength * glow[i] / 255 + 0.5);
    }
    free(glow);
}

/*
 * Makes a sprite of a cell's masks, and frees them. The glow's radius is `glow` times their
 * height.
 */
static sprite finish(mask *body, mask *core, double glow)
{
    int radius = greater((int)(glow * body->height), 1);
    box area = box_inset(covered_part(body), -3 * radius, -3 * radius);
    sprite image = {area.x, area.y, crop(body, area), crop(core, area)};
    add_glow(&image, greater(radius / 4, 1), 0.42);
    add_glow(&image, radius, 0.55);
    mask_free(body);
    mask_free(core);
    return image;
}

sprite sprite_make(const segsim_element *element, int index, int width, int height, fonts *set)
{
    bool lettered = element->shape == SEGSIM_ICON;
    mask body =
        lettered ? fonts_legend(set, element->name, width, height) : mask_make(width, height);
    mask core = crop(&body, (box){0, 0, width, height});
    if (!lettered)
        paint_led(element->shape, index, &body, &core);
    return finish(&body, &core, shape_styles[element->shape].glow);
}

sprite sprite_make_outline(box whole, box slice)
{
    mask body = mask_make(slice.width, slice.height);
    double unit = slice.height;
    for (int y = 0; y < slice.height; y++)
        for (int x = 0; x < slice.width; x++) {
            double outside = from_outline(whole.width / unit, (slice.x - whole.x + x + 0.5) / unit,
                                          (y + 0.5) / unit - 0.5);
            mask_row(&body, y)[x] = (uint8_t)(255 * fmin(fmax(0.5 - outside * unit, 0), 1));
        }
    mask core = crop(&body, (box){0, 0, slice.width, slice.height});
    return finish(&body, &core, OUTLINE_GLOW);
}

void sprite_free(sprite *image)
{
    mask_free(&image->body);
    mask_free(&image->light);
}

/*
 * The colour of each value in a light mask. As with a real LED, the glow falls away faster than the
 * diffuser when it is dimmed, and the brightest part washes out a little.
 */
static void make_shades(uint8_t shades[256][3], uint32_t colour, double level)
{
    double diffuser = 1 - pow(1 - level, 1.5); /* a screen runs out of red before an LED does */
    for (int value = 0; value < 256; value++) {
        double near = value / 255.0;
        double strength = near * (near * diffuser + (1 - near) * level);
        double wash = 0.17 * near * near * near * near * level * level * level;
        for (int channel = 0; channel < 3; channel++) {
            double full = colour >> 8 * channel & 0xff;
            double added = (255 - full) * wash * (channel ? 1 : 0.35); /* less blue keeps it warm */
            shades[value][channel] = (uint8_t)(full * strength + added + 0.5);
        }
    }
}

void sprite_shine(canvas *to, const sprite *image, box cell, uint32_t colour, double level)
{
    uint8_t shades[256][3];
    make_shades(shades, colour, level);
    box place = {cell.x + image->x, cell.y + image->y, image->light.width, image->light.height};
    box area = box_overlap(place, to->clip);
    for (int y = area.y; area.width && y < area.y + area.height; y++) {
        const uint8_t *values = mask_row(&image->light, y - place.y) + (area.x - place.x);
        uint32_t *row = canvas_row(to, y) + area.x;
        for (int x = 0; x < area.width; x++) {
            if (!values[x])
                continue;
            /* Each channel gains a share of what it lacks, so that more light never clips. */
            const uint8_t *shade = shades[values[x]];
            uint32_t lack = ~row[x];
            row[x] += ((lack & 0xff) * shade[0] >> 8) | ((lack >> 8 & 0xff) * shade[1] & 0xff00) |
                      ((lack >> 16 & 0xff) * shade[2] & 0xff00) << 8;
        }
    }
}
