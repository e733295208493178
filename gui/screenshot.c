#include "gui/screenshot.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "gui/draw/allocate.h"
#include "run/outputs.h"

static bool encode(const canvas *from, FILE *file)
{
    size_t count = (size_t)from->width * from->height;
    uint8_t *rgb = must_allocate(count, 3);
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < 3; channel++)
            rgb[3 * i + channel] = (uint8_t)(from->pixels[i] >> (16 - 8 * channel));
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = from->width,
                       .height = from->height,
                       .format = PNG_FORMAT_RGB};
    bool ok = png_image_write_to_stdio(&image, file, 0, rgb, 0, NULL);
    free(rgb);
    return ok;
}

static bool save(const canvas *from, const char *path, problem *why)
{
    FILE *file = output_open(path, why);
    if (!file)
        return false;
    bool encoded = encode(from, file);
    return output_close(file, path, why) &&
           (encoded || fail_at(why, path, 0, "the picture could not be encoded"));
}

bool screenshot_run(live_session *live, panel *picture, int width, int height, problem *why)
{
    return live_session_finish(live, why) &&
           panel_draw(picture, live, width ? width : USUAL_WIDTH, height ? height : USUAL_HEIGHT,
                      why) &&
           save(&picture->canvas, live->settings.outputs.screenshot, why);
}
