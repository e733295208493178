#include "run/printable.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\uFFFD"

enum { NOT_UTF8 = -1 };

/* Returns the character that begins the text, and sets its length in bytes. */
static int32_t next_character(const char *text, size_t *length)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t count = bytes[0] < 0xC0 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;

    *length = 1;
    if (count == 1)
        return bytes[0] < 0x80 ? bytes[0] : NOT_UTF8;
    int32_t code = bytes[0] & 0xFF >> count;
    for (size_t n = 1; n < count; n++) {
        if ((bytes[n] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[n] & 0x3F);
    }
    if (code < least[count] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return NOT_UTF8;
    *length = count;
    return code;
}

static bool is_control(int32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

void put_printable(FILE *out, const char *text, bool lines)
{
    for (size_t length; *text; text += length) {
        int32_t code = next_character(text, &length);
        if (lines && code == '\r' && text[1] == '\n')
            continue;
        if (!is_control(code) || code == '\t' || (lines && code == '\n'))
            fwrite(text, 1, length, out);
        else if (code == '\n' || code == '\r')
            fputs(code == '\n' ? "\\n" : "\\r", out);
        else
            fprintf(out, "\\x%02X", code == NOT_UTF8 ? (unsigned char)*text : (unsigned)code);
    }
}

void put_xml(FILE *out, const char *text)
{
    for (size_t length; *text; text += length) {
        int32_t code = next_character(text, &length);
        if (code == '&' || code == '<' || code == '>' || code == '"')
            fputs(code == '&'   ? "&amp;"
                  : code == '<' ? "&lt;"
                  : code == '>' ? "&gt;"
                                : "&quot;",
                  out);
        else if (code == '\t' || code == '\n' || code == '\r')
            fprintf(out, "&#%d;", code);
        else if (code < 0x20 || code == 0xFFFE || code == 0xFFFF)
            fputs(REPLACEMENT, out); /* XML 1.0 has no way to write these */
        else
            fwrite(text, 1, length, out);
    }
}

json_t *json_text(const char *text)
{
    char *clean = malloc(strlen(text) * strlen(REPLACEMENT) + 1), *end = clean;
    if (!clean)
        return NULL;
    for (size_t length; *text; text += length)
        end = next_character(text, &length) == NOT_UTF8 ? stpcpy(end, REPLACEMENT)
                                                        : mempcpy(end, text, length);
    json_t *string = json_stringn(clean, (size_t)(end - clean));
    free(clean);
    return string;
}
