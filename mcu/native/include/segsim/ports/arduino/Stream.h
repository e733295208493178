#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print
{
public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long ms) { _timeout = ms; }
    unsigned long getTimeout() const { return _timeout; }

    bool find(const char *text) { return findUntil(text, nullptr); }
    bool find(char letter) { return find(String(letter).c_str()); }
    bool findUntil(const char *text, const char *end);
    size_t readBytesUntil(int end, void *buffer, size_t size);
    size_t readBytes(void *buffer, size_t size) { return readBytesUntil(-1, buffer, size); }
    String readStringUntil(int end);
    String readString() { return readStringUntil(-1); }
    long parseInt() { return read_number("-0123456789").toInt(); }
    float parseFloat() { return read_number("-.0123456789").toFloat(); }

protected:
    int timedRead();
    int timedPeek();

    unsigned long _timeout = 1000;

private:
    String read_number(const char *letters);
};

#endif
