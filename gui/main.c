/* segsim-gui: the program that `segsim gui` starts. */
#include "gui/screenshot.h"
#include "gui/window.h"
#include "options/command_line.h"
#include "options/exit_status.h"

static int show(const command_line *given, panel *picture)
{
    static live_session live;
    watch files;
    problem why;
    if (given->watches && !watch_begin(&files, &given->settings, &why))
        return complain(&why);
    bool is_screenshot = given->settings.outputs.screenshot;
    if (is_screenshot && !live_session_open(&live, &given->settings, &why))
        return complain(&why);
    bool ok = is_screenshot
                  ? screenshot_run(&live, picture, given->width, given->height, &why)
                  : window_run(&live, given, picture, given->watches ? &files : NULL, &why);
    if (!ok)
        complain(&why);
    return live_session_close(&live, ok);
}

int main(int argc, char **argv)
{
    static command_line given;
    command_line_parse(&given, COMMAND_GUI, argc, argv);

    problem why;
    if (!given.settings.outputs.screenshot && !window_connect(&why))
        return conclude_command(argc, argv, complain(&why));
    panel picture;
    bool drawable = panel_open(&picture, &why);
    int status = drawable ? show(&given, &picture) : complain(&why);
    if (drawable)
        panel_close(&picture);
    window_disconnect();
    return conclude_command(argc, argv, status);
}
