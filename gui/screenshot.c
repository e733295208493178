#include "gui/screenshot.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "gui/logic/allocate.h"
#include "run/outputs.h"

static void write_rows(png_structp png, png_infop info, const canvas *from, uint8_t *row)
{
    char key[] = SCREENSHOT_KEY, text[] = SCREENSHOT_TEXT;
    png_set_IHDR(png, info, from->width, from->height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_text(png, info,
                 &(png_text){.compression = PNG_TEXT_COMPRESSION_NONE, .key = key, .text = text},
                 1);
    png_write_info(png, info);
    for (int y = 0; y < from->height; y++) {
        const uint32_t *pixels = from->pixels + (size_t)y * from->width;
        for (int i = 0; i < 3 * from->width; i++)
            row[i] = (uint8_t)(pixels[i / 3] >> (16 - 8 * (i % 3)));
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
}

static void leave_quietly(png_structp png, png_const_charp message)
{
    (void)message;
    png_longjmp(png, 1);
}

static bool try_writing(png_structp png, png_infop info, const canvas *from, uint8_t *row)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_rows(png, info, from, row);
    return true;
}

static bool encode(const canvas *from, FILE *file)
{
    uint8_t *row = must_allocate((size_t)from->width, 3);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, leave_quietly, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    bool encoded = info && try_writing(png, info, from, row);
    png_destroy_write_struct(&png, &info);
    free(row);
    return encoded;
}

static bool save(const canvas *from, const char *path, problem *why)
{
    output_file out;
    if (!output_open(&out, path, OUTPUT_SCREENSHOT, why))
        return false;
    /* If it was the file that failed, the commit says why. */
    if (encode(from, out.stream) || ferror(out.stream))
        return output_commit(&out, why);
    output_discard(&out);
    return fail_at(why, path, 0, "the picture could not be encoded");
}

bool screenshot_run(live_session *live, panel *picture, int width, int height, problem *why)
{
    return live_session_finish(live, why) &&
           panel_draw(picture, live, width ? width : USUAL_WIDTH, height ? height : USUAL_HEIGHT,
                      why) &&
           save(&picture->canvas, live->settings.outputs.screenshot, why);
}
