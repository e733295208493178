/*
 * Reads the panel's pixels for the script tests.
 *
 *     gui_pixels light PNG            the sum of all channels, and the count of red pixels
 *     gui_pixels digits PANEL FILE    the lit segments of the first four digits, in hex
 *     gui_pixels key PANEL KS K       where to click
 *     gui_pixels card PANEL NAME X Y  the pixel that is so many hundredths across and down a card
 *     gui_pixels ink PANEL NAME FILE  a hash of a card, and how many pixels have an error's colour
 *
 * PANEL is CHIP[:BOARD] WIDTH HEIGHT, and then a word in which `firmware`, `findings` and `button`
 * say that there are cards for those.
 * FILE is a PNG, or the screen that Xvfb keeps with -fbdir, with the window at its top left.
 */
#include <arpa/inet.h>
#include <inttypes.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gui/draw/display.h"
#include "gui/draw/theme.h"
#include "gui/logic/allocate.h"
#include "gui/logic/layout.h"
#include "support/digest.h"

enum { RED = 2 /* its byte in a pixel, after blue and green */ };

typedef struct image {
    size_t width, height;
    uint8_t (*pixels)[4];
} image;

static void need(bool fact, const char *complaint)
{
    if (!fact) {
        fprintf(stderr, "gui_pixels: %s\n", complaint);
        exit(2);
    }
}

static image load_xwd(const char *path)
{
    enum { HEADER_SIZE = 0, WIDTH = 4, HEIGHT = 5, PIXEL_BITS = 11, COLOURS = 19, WORDS = 25 };
    uint32_t header[WORDS];
    FILE *file = fopen(path, "rb");
    need(file && fread(header, sizeof header, 1, file) == 1, "cannot read the picture");
    need(ntohl(header[PIXEL_BITS]) == 32, "the picture is of no known kind");
    image loaded = {ntohl(header[WIDTH]), ntohl(header[HEIGHT]), NULL};
    loaded.pixels = must_allocate(loaded.width * loaded.height, 4);
    fseek(file, ntohl(header[HEADER_SIZE]) + 12L * ntohl(header[COLOURS]), SEEK_SET);
    need(fread(loaded.pixels, 4 * loaded.width, loaded.height, file) == loaded.height, "cut short");
    fclose(file);
    return loaded;
}

static image load(const char *path)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path))
        return load_xwd(path);
    png.format = PNG_FORMAT_BGRA;
    image loaded = {png.width, png.height, must_allocate((size_t)png.width * png.height, 4)};
    need(png_image_finish_read(&png, NULL, loaded.pixels, 0, NULL), png.message);
    return loaded;
}

static bool is_red(const uint8_t pixel[4], int least)
{
    return pixel[RED] >= least && pixel[RED] > 2 * pixel[0] && pixel[RED] > 2 * pixel[1];
}

static void print_light(const char *path)
{
    image seen = load(path);
    uint64_t sum = 0, reds = 0;
    for (size_t i = 0; i < seen.width * seen.height; i++) {
        sum += seen.pixels[i][0] + seen.pixels[i][1] + seen.pixels[i][2];
        reds += is_red(seen.pixels[i], 60);
    }
    printf("%" PRIu64 " %" PRIu64 "\n", sum, reds);
    free(seen.pixels);
}

static void print_digits(const segsim_board *board, const layout *places, const char *path)
{
    /* The middles of segments a to g, in hundredths of a digit's cell. */
    static const box spots[] = {{54, 9, 0, 0},  {79, 29, 0, 0}, {72, 71, 0, 0}, {39, 91, 0, 0},
                                {14, 71, 0, 0}, {21, 29, 0, 0}, {46, 50, 0, 0}};
    box cells[SEGSIM_ELEMENTS];
    display_cells(places->cards[CARD_DISPLAY], places->scale, board, cells);
    image seen = load(path);
    for (const box *cell = cells; cell < cells + 4; cell++) {
        int lit = 0;
        for (int segment = 0; segment < 7; segment++) {
            size_t x = cell->x + cell->width * spots[segment].x / 100;
            size_t y = cell->y + cell->height * spots[segment].y / 100;
            need(x < seen.width && y < seen.height, "the picture is too small");
            lit |= is_red(seen.pixels[y * seen.width + x], 150) << segment;
        }
        printf("%02x%c", lit, cell < cells + 3 ? ' ' : '\n');
    }
    free(seen.pixels);
}

static void print_ink(box area, const char *path)
{
    image seen = load(path);
    uint64_t digest = DIGEST_START;
    int errors = 0;
    need((size_t)area.y + area.height <= seen.height, "the picture is too small");
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++) {
            const uint8_t *pixel = seen.pixels[y * seen.width + x];
            uint32_t colour = (uint32_t)(pixel[RED] << 16 | pixel[1] << 8 | pixel[0]);
            digest = digest_number(digest, colour);
            errors += colour == INK_ERROR;
        }
    printf("%" PRIx64 " %d\n", digest, errors);
    free(seen.pixels);
}

static box card_named(const layout *places, const char *name)
{
    static const char *const names[CARD_COUNT] = {
        [CARD_HEADER] = "header",     [CARD_DISPLAY] = "display",  [CARD_BUTTONS] = "buttons",
        [CARD_BUS] = "bus",           [CARD_FRAMES] = "frames",    [CARD_SERIAL] = "serial",
        [CARD_FINDINGS] = "findings", [CARD_TIMELINE] = "timeline"};
    card which = 0;
    while (which < CARD_COUNT && !(names[which] && strcmp(names[which], name) == 0))
        which++;
    need(which < CARD_COUNT, "no such card");
    return places->cards[which];
}

static int number(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

int main(int argc, char **argv)
{
    if (argc == 3 && strcmp(argv[1], "light") == 0) {
        print_light(argv[2]);
        return 0;
    }
    need(argc >= 7, "wrong usage");
    char *colon = strchr(argv[2], ':');
    if (colon)
        *colon = '\0';
    segsim_part part = segsim_find_part(argv[2]);
    segsim_board board;
    need(!segsim_board_builtin(&board, part, colon ? colon + 1 : "default"),
         "no such chip or board");
    key_map keys;
    key_map_make(&keys, part, &board);
    layout places;
    layout_make(&places, &(layout_needs){.width = number(argv[3]),
                                         .height = number(argv[4]),
                                         .keys = &keys,
                                         .buttons = strstr(argv[5], "button") != NULL,
                                         .serial = strstr(argv[5], "firmware") != NULL,
                                         .findings = strstr(argv[5], "findings") != NULL});
    if (strcmp(argv[1], "digits") == 0) {
        print_digits(&board, &places, argv[6]);
        return 0;
    }
    if (argc == 8 && strcmp(argv[1], "ink") == 0) {
        print_ink(card_named(&places, argv[6]), argv[7]);
        return 0;
    }
    if (argc == 9 && strcmp(argv[1], "card") == 0) {
        box area = card_named(&places, argv[6]);
        printf("%d %d\n", area.x + area.width * number(argv[7]) / 100,
               area.y + area.height * number(argv[8]) / 100);
        return 0;
    }
    need(argc == 8 && strcmp(argv[1], "key") == 0, "wrong usage");
    box key = places.keys[number(argv[6]) - 1][number(argv[7]) - 1];
    printf("%d %d\n", key.x + key.width / 2, key.y + key.height / 2);
    return 0;
}
