/* In place of the library, which needs the RMT: a strip is never driven, and colours are rough. */
#ifndef SEGSIM_FASTLED_H
#define SEGSIM_FASTLED_H

#include "../segsim_stand_in.h"

#define FASTLED_VERSION 3006000
#define FASTLED_USING_NAMESPACE

typedef uint8_t fract8;

/* clang-format off */
enum segsim_strip { NEOPIXEL, WS2811, WS2812, WS2812B, WS2813, WS2815, SK6812, WS2801, APA102 };
enum EOrder { RGB, RBG, GRB, GBR, BRG, BGR };
enum { TypicalLEDStrip = 0xffb0f0, TypicalSMD5050 = 0xffb0f0, TypicalPixelString = 0xffe08c };
enum {
    HUE_RED = 0, HUE_ORANGE = 32, HUE_YELLOW = 64, HUE_GREEN = 96, HUE_AQUA = 128, HUE_BLUE = 160,
    HUE_PURPLE = 192, HUE_PINK = 224,
};
/* clang-format on */

inline uint8_t scale8(uint8_t value, fract8 scale)
{
    return value * (scale + 1) >> 8;
}
inline uint8_t qadd8(uint8_t one, uint8_t other)
{
    return min(one + other, 255);
}
inline uint8_t qsub8(uint8_t one, uint8_t other)
{
    return max(one - other, 0);
}
inline uint8_t sin8(uint8_t angle)
{
    return lround(127.5 + 127.5 * sin(angle * PI / 128));
}
inline uint16_t random16(uint16_t first, uint16_t end)
{
    return random(first, end);
}
inline uint16_t random16(uint32_t end = 0x10000)
{
    return random(end);
}
inline uint8_t random8(uint8_t first, uint8_t end)
{
    return random(first, end);
}
inline uint8_t random8(uint16_t end = 0x100)
{
    return random(end);
}

inline uint16_t beatsin16(uint16_t per_minute, uint16_t low = 0, uint16_t high = 0xffff, ...)
{
    return low + (high - low) * sin8(millis() * per_minute * 256 / 60000) / 255;
}

inline uint8_t beatsin8(uint16_t per_minute, uint8_t low = 0, uint8_t high = 0xff, ...)
{
    return beatsin16(per_minute, low, high);
}

struct CHSV {
    CHSV(uint8_t its_hue = 0, uint8_t saturation = 0, uint8_t brightness = 0)
        : h(its_hue), s(saturation), v(brightness)
    {
    }

    /* clang-format off */
    union { uint8_t h, hue; };
    union { uint8_t s, sat; };
    union { uint8_t v, val; };
    /* clang-format on */
};

struct CRGB {
    /* clang-format off */
    enum HTMLColorCode {
        Black = 0, White = 0xffffff, Red = 0xff0000, Green = 0x008000, Blue = 0x0000ff,
        Yellow = 0xffff00, Cyan = 0x00ffff, Aqua = 0x00ffff, Magenta = 0xff00ff, Lime = 0x00ff00,
        Orange = 0xffa500, OrangeRed = 0xff4500, DarkOrange = 0xff8c00, Gold = 0xffd700,
        Purple = 0x800080, Violet = 0xee82ee, Indigo = 0x4b0082, Pink = 0xffc0cb, Teal = 0x008080,
        DeepPink = 0xff1493, HotPink = 0xff69b4, Gray = 0x808080, Grey = 0x808080, Navy = 0x000080,
        DarkRed = 0x8b0000, DarkGreen = 0x006400, DarkBlue = 0x00008b, SkyBlue = 0x87ceeb,
    };

    union { uint8_t r, red; };
    union { uint8_t g, green; };
    union { uint8_t b, blue; };
    /* clang-format on */

    CRGB(uint8_t its_red, uint8_t its_green, uint8_t its_blue)
        : r(its_red), g(its_green), b(its_blue)
    {
    }
    CRGB(uint32_t code = 0) : CRGB(code >> 16, code >> 8, code) {}
    CRGB(HTMLColorCode code) : CRGB(static_cast<uint32_t>(code)) {}
    CRGB(const CHSV &colour) : CRGB(sin8(colour.h + 64), sin8(colour.h - 21), sin8(colour.h - 107))
    {
        nscale8(colour.v);
    }

    CRGB &setRGB(uint8_t x, uint8_t y, uint8_t z) { return *this = CRGB(x, y, z); }
    CRGB &setHSV(uint8_t h, uint8_t s, uint8_t v) { return *this = CHSV(h, s, v); }
    CRGB &setHue(uint8_t hue) { return setHSV(hue, 255, 255); }
    CRGB &nscale8(fract8 by) { return setRGB(scale8(r, by), scale8(g, by), scale8(b, by)); }
    CRGB &nscale8_video(fract8 by) { return nscale8(by); }
    CRGB &fadeToBlackBy(fract8 by) { return nscale8(255 - by); }
    CRGB &fadeLightBy(fract8 by) { return nscale8(255 - by); }
    CRGB &operator+=(CRGB more)
    {
        return setRGB(qadd8(r, more.r), qadd8(g, more.g), qadd8(b, more.b));
    }
    CRGB &operator|=(CRGB more) { return setRGB(max(r, more.r), max(g, more.g), max(b, more.b)); }
    bool operator==(CRGB other) const { return r == other.r && g == other.g && b == other.b; }
    bool operator!=(CRGB other) const { return !(*this == other); }
    explicit operator bool() const { return r || g || b; }
};

inline void fill_solid(CRGB *leds, int count, CRGB colour)
{
    std::fill_n(leds, count, colour);
}

inline void fill_rainbow(CRGB *leds, int count, uint8_t hue, uint8_t step = 5)
{
    for (int i = 0; i < count; i++)
        leds[i].setHue(hue + i * step);
}

inline void fadeToBlackBy(CRGB *leds, int count, fract8 by)
{
    for (int i = 0; i < count; i++)
        leds[i].fadeToBlackBy(by);
}

inline struct CFastLED {
    template <segsim_strip, int...> CFastLED &addLeds(CRGB *, int, int = 0)
    {
        segsim_arduino_stand_in("FastLED");
        return *this;
    }

    void delay(unsigned long ms) { ::delay(ms); }
    void setBrightness(uint8_t value) { brightness = value; }
    SEGSIM_GIVES(uint8_t, getBrightness, brightness)
    SEGSIM_CHAINS(setCorrection)
    SEGSIM_CHAINS(setDither)
    SEGSIM_IGNORES(setMaxPowerInVoltsAndMilliamps)
    SEGSIM_IGNORES(show)
    SEGSIM_IGNORES(showColor)
    SEGSIM_IGNORES(clear)
    SEGSIM_IGNORES(clearData)

    uint8_t brightness = 255;
} FastLED;

/* Sketches time their displays with these too. */
struct segsim_period {
    unsigned long since_ms = millis();

    bool is_over(unsigned long ms)
    {
        unsigned long now_ms = millis();
        bool is = now_ms - since_ms >= ms;
        since_ms = is ? now_ms : since_ms;
        return is;
    }
};

#define EVERY_N_MILLISECONDS(ms) if (static segsim_period segsim_every; segsim_every.is_over(ms))
#define EVERY_N_MILLIS           EVERY_N_MILLISECONDS
#define EVERY_N_SECONDS(s)       EVERY_N_MILLISECONDS((s)*1000UL)
#define EVERY_N_MINUTES(minutes) EVERY_N_SECONDS((minutes)*60UL)

#endif
