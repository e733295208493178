#include "gui/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gui/input.h"

#define REDRAW_PS (SEGSIM_S(1) / 60)

/* After a stall, the simulation loses the time beyond this, and does not race to make it up. */
#define MOST_CATCH_UP_PS SEGSIM_MS(100)

/* A simulation that is slower than real time runs in slices, and stops when a redraw is due. */
#define SLICE_PS SEGSIM_MS(6)

/* SDL notices a signal, such as Ctrl+C, only when it wakes. */
enum { PAUSED_WAKE_MS = WATCH_POLL_MS };

typedef struct window {
    SDL_Window *handle; /* NULL until there is something to show */
    const command_line *given;
    live_session *live;
    panel *picture;
    input user;
    watch *files;        /* or NULL */
    segsim_ps looked_ps; /* the real time at which they were last looked at */
    bool exposed;        /* all of the picture must be shown again */
    Uint64 opened;       /* on SDL's performance counter */
    segsim_ps ran_ps;    /* the real time that the simulation has been run up to */
} window;

bool window_connect(problem *why)
{
    static const char advice[] = "to get a picture without one, add --screenshot panel.png";
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    /* Where there can be no Wayland, looking for it only prints an error that misleads. */
    if (!strcmp(SDL_GetPlatform(), "Linux") && !getenv("XDG_RUNTIME_DIR") &&
        !getenv("WAYLAND_DISPLAY"))
        SDL_SetHint(SDL_HINT_VIDEODRIVER, "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        segsim_problem_set(why, NULL, 0, "no display for the panel (%s); %s", SDL_GetError(),
                           advice);
        SDL_Quit();
        return false;
    }
    /* SDL falls back on drivers that show nothing. They count only if the user asked for one. */
    const char *driver = SDL_GetCurrentVideoDriver(), *asked = getenv("SDL_VIDEODRIVER");
    bool blind =
        !strcmp(driver, "offscreen") || !strcmp(driver, "dummy") || !strcmp(driver, "evdev");
    if (blind && !(asked && *asked)) {
        SDL_Quit();
        return fail(why, "no display for the panel; %s", advice);
    }
    /* X11 takes pixels as they are, and a detour through OpenGL only costs time. */
    if (!strcmp(driver, "x11"))
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

void window_disconnect(void)
{
    SDL_Quit();
}

static SDL_Window *create_window(int width, int height)
{
    /* On a large or a small screen, take the share of it that the usual size takes of 1080p. */
    double scale = 1;
    SDL_Rect screen;
    if (SDL_GetDisplayUsableBounds(0, &screen) == 0) {
        double ratio = fmin((double)screen.w / USUAL_WIDTH, (double)screen.h / USUAL_HEIGHT);
        scale = ratio < 1 ? 0.92 * ratio : fmax(1, floor(ratio / 1.3 * 4) / 4);
    }
    width = width ? width : (int)(USUAL_WIDTH * scale);
    height = height ? height : (int)(USUAL_HEIGHT * scale);
    SDL_Window *handle =
        SDL_CreateWindow("segsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (handle)
        SDL_SetWindowMinimumSize(handle, lesser(width, LEAST_WIDTH), lesser(height, LEAST_HEIGHT));
    return handle;
}

static segsim_ps real_time(const window *shown)
{
    double ticks = (double)(SDL_GetPerformanceCounter() - shown->opened);
    return (segsim_ps)(ticks / (double)SDL_GetPerformanceFrequency() * (double)SEGSIM_S(1));
}

static bool present(window *shown, problem *why)
{
    if (!shown->handle) {
        shown->handle = create_window(shown->given->width, shown->given->height);
        if (!shown->handle)
            return fail(why, "cannot open a window: %s", SDL_GetError());
        SDL_StopTextInput(); /* or an input method may take the letters */
    }
    SDL_Surface *screen = SDL_GetWindowSurface(shown->handle);
    if (!screen)
        return fail(why, "cannot draw in the window: %s", SDL_GetError());
    panel *picture = shown->picture;
    if (!panel_draw(picture, shown->live, screen->w, screen->h, why))
        return false;

    SDL_Rect parts[CARD_COUNT] = {{0, 0, screen->w, screen->h}};
    int count = shown->exposed ? 1 : picture->changed_count;
    for (int i = 0; i < count && !shown->exposed; i++) {
        box part = picture->changed[i];
        parts[i] = (SDL_Rect){part.x, part.y, part.width, part.height};
    }
    for (const SDL_Rect *part = parts; part < parts + count; part++) {
        size_t offset =
            (size_t)part->y * screen->pitch + (size_t)part->x * screen->format->BytesPerPixel;
        SDL_ConvertPixels(part->w, part->h, SDL_PIXELFORMAT_RGB888,
                          canvas_row(&picture->canvas, part->y) + part->x, 4 * screen->w,
                          screen->format->format, (char *)screen->pixels + offset, screen->pitch);
    }
    /* This fails if the window has just been resized, and then the next picture is a whole one. */
    shown->exposed = count && SDL_UpdateWindowSurfaceRects(shown->handle, parts, count) != 0;
    return true;
}

/* Sleeps until the next picture is due; in a pause, until there is something to do. */
static void rest(const window *shown)
{
    if (shown->live->paused || !shown->live->run)
        SDL_WaitEventTimeout(NULL, PAUSED_WAKE_MS);
    segsim_ps due_ps = (shown->ran_ps / REDRAW_PS + 1) * REDRAW_PS;
    segsim_ps left_ps = due_ps - real_time(shown);
    if (left_ps > 0)
        SDL_Delay((Uint32)(left_ps / SEGSIM_MS(1)) + 1);
}

static bool run_simulation(window *shown, problem *why)
{
    segsim_ps start_ps = real_time(shown), owed_ps = start_ps - shown->ran_ps;
    shown->ran_ps = start_ps;
    if (owed_ps > MOST_CATCH_UP_PS)
        owed_ps = MOST_CATCH_UP_PS;
    for (; owed_ps > 0 && real_time(shown) - start_ps < REDRAW_PS; owed_ps -= SLICE_PS)
        if (!live_session_advance(shown->live, owed_ps < SLICE_PS ? owed_ps : SLICE_PS, why))
            return false;
    live_session_measure(shown->live);
    return true;
}

static bool take_events(window *shown, problem *why)
{
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        shown->exposed |= event.type == SDL_WINDOWEVENT;
        if (!input_handle(&shown->user, &event, shown->live, shown->picture, why))
            return false;
    }
    return true;
}

/* A build or a search for the pins takes a while, in which the window says so and can be closed. */
static bool show_progress(void *context, const char *doing)
{
    window *shown = context;
    problem ignored; /* the main loop meets any fault of the window again */
    snprintf(shown->live->starting, sizeof shown->live->starting, "%s", doing);
    if (present(shown, &ignored))
        take_events(shown, &ignored);
    return !shown->user.quit;
}

static bool restart_if_due(window *shown, problem *why)
{
    live_session *live = shown->live;
    bool is_due = live->wants_restart;
    if (shown->files && real_time(shown) - shown->looked_ps >= SEGSIM_MS(WATCH_POLL_MS)) {
        shown->looked_ps = real_time(shown);
        is_due |= watch_sees_a_save(shown->files, &live->settings);
    }
    if (!is_due)
        return true;
    live->wants_restart = false;
    live_session_stop(live, &(problem){""});
    if (!present(shown, why))
        return false;
    live_session_restart(live);
    shown->ran_ps = real_time(shown);
    return true;
}

bool window_run(live_session *live, const command_line *given, panel *picture, watch *files,
                problem *why)
{
    window shown = {.given = given, .live = live, .picture = picture, .files = files};
    run_settings settings = given->settings;
    settings.progress = (run_progress){show_progress, &shown};
    if (!live_session_open(live, &settings, why) && !files)
        shown.user.quit = true;
    live->given = given;

    bool ok = shown.user.quit || present(&shown, why);
    shown.opened = SDL_GetPerformanceCounter();
    while (ok && !shown.user.quit) {
        rest(&shown);
        /* Simulate first, so that what the user has just done comes at the end of that time. */
        ok = run_simulation(&shown, why) && take_events(&shown, why);
        if (!ok && files) {
            live_session_stop(live, why);
            ok = true;
        }
        ok = ok && restart_if_due(&shown, why) && present(&shown, why);
    }
    if (shown.handle)
        SDL_DestroyWindow(shown.handle);
    return ok;
}
