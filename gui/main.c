/* segsim-gui: the program that `segsim gui` starts. */
#include "gui/screenshot.h"
#include "gui/window.h"

static int show(const options *given, panel *picture)
{
    static live_session live;
    problem why;
    if (!live_session_open(&live, given, &why))
        return complain(&why);
    bool ok =
        given->screenshot ? screenshot_run(&live, picture, &why) : window_run(&live, picture, &why);
    if (!ok)
        complain(&why);
    return live_session_close(&live, ok);
}

int main(int argc, char **argv)
{
    static options given;
    options_parse(&given, COMMAND_GUI, argc, argv);

    problem why;
    if (!given.screenshot && !window_connect(&why))
        return complain(&why);
    panel picture;
    bool drawable = panel_open(&picture, &why);
    int status = drawable ? show(&given, &picture) : complain(&why);
    if (drawable)
        panel_close(&picture);
    window_disconnect();
    return status;
}
