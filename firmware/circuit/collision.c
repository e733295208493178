#include "firmware/circuit/collision.h"

/* One clock belongs to a STOP, or readies the lines for a START. A second carries a bit. */
enum { TELLING_CLOCKS = 2 };

static bool is_inside_a_byte(const collision_watch *watch, const segsim *sim)
{
    uint32_t byte_clocks = segsim_info(segsim_part_of(sim))->has_ack ? 9 : 8;
    uint32_t clocks = watch->clocks % byte_clocks;
    return clocks >= TELLING_CLOCKS && clocks < 8;
}

static bool judge_clock(collision_watch *watch, const segsim_frame *frame, int context)
{
    bool in_same_frame = frame && frame->start_ps == watch->entered_frame_ps;
    if (context == watch->intruder.context)
        watch->stray_clocks += in_same_frame && watch->victim_had_clocked;
    else if (context == watch->victim.context)
        watch->stray_clocks += !in_same_frame;
    return watch->stray_clocks >= TELLING_CLOCKS;
}

bool segsim_collision_see(collision_watch *watch, const segsim *sim, bus_driver driver,
                          bool raises_clock)
{
    const segsim_frame *frame = segsim_open_frame(sim);
    if (frame && frame->start_ps != watch->frame_ps) {
        watch->frame_ps = frame->start_ps;
        watch->clocks = 0;
        /* Whoever drove last has begun this frame. If that is the victim, it knows where it is. */
        watch->has_suspect &= watch->last.context != watch->victim.context;
    }

    bool collides = false;
    bool victim_is_back = watch->has_suspect && driver.context == watch->victim.context;
    if (frame && driver.context != watch->last.context && !victim_is_back) {
        watch->victim = watch->last;
        watch->intruder = driver;
        watch->entered_frame_ps = frame->start_ps;
        watch->victim_had_clocked = watch->clocks > 0;
        watch->stray_clocks = 0;
        watch->has_suspect = true;
        collides = is_inside_a_byte(watch, sim);
    }
    if (watch->has_suspect && raises_clock)
        collides |= judge_clock(watch, frame, driver.context);
    watch->has_suspect &= !collides;
    watch->clocks += raises_clock;
    watch->last = driver;
    return collides;
}
