/* What an MCU's C library has, and the host's lacks. */
#ifndef SEGSIM_EXTRAS_H
#define SEGSIM_EXTRAS_H

#ifdef __cplusplus
extern "C" {
#endif

char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);
char *strupr(char *text);
char *strlwr(char *text);
char *strrev(char *text);

#ifdef __cplusplus
}
#endif
#endif
