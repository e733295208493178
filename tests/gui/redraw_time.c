/* A benchmark: the CPU time that it takes to run the demo for one redraw and draw the panel. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "gui/draw/panel.h"
#include "options/exit_status.h"

/* The whole tour of ET6202, which has the most modes and large digits. */
enum { REDRAWS = 700 };

static double cpu_ms(void)
{
    return 1000.0 * (double)clock() / CLOCKS_PER_SEC;
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static bool measure(panel *picture, int width, int height, int slowdown, problem *why)
{
    static live_session live;
    if (!live_session_open(&live, &(run_settings){0}, why))
        return false;
    bool ok = live_session_advance(&live, SEGSIM_MS(250), why) &&
              panel_draw(picture, &live, width, height, why);
    live.slowdown = slowdown;

    double times_ms[REDRAWS], total_ms = 0;
    for (int i = 0; ok && i < REDRAWS; i++) {
        double start_ms = cpu_ms();
        ok = live_session_advance(&live, SEGSIM_S(1) / 60, why);
        live_session_measure(&live);
        ok = ok && panel_draw(picture, &live, width, height, why);
        total_ms += times_ms[i] = cpu_ms() - start_ms;
    }
    live_session_close(&live, ok);
    if (!ok)
        return false;
    qsort(times_ms, REDRAWS, sizeof *times_ms, by_size);
    printf("%4dx%-4d %3d x slower: mean %5.2f ms, worst %5.2f ms\n", width, height, slowdown,
           total_ms / REDRAWS, times_ms[REDRAWS - 1]);
    return true;
}

int main(void)
{
    static const box sizes[] = {{0, 0, 1280, 800}, {0, 0, 1920, 1080}, {0, 0, 3840, 2160}};
    problem why;
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int slowdown = 1; slowdown <= 100; slowdown *= 100) {
            panel picture;
            if (!panel_open(&picture, &why))
                return complain(&why);
            bool ok = measure(&picture, sizes[i].width, sizes[i].height, slowdown, &why);
            panel_close(&picture);
            if (!ok)
                return complain(&why);
        }
    return 0;
}
