/* File systems, which are kept in memory and are empty at each boot. */
#ifndef FS_H
#define FS_H

#include <map>
#include <string>

#include "segsim_stand_in.h"

#define FILE_READ   "r"
#define FILE_WRITE  "w"
#define FILE_APPEND "a"

namespace fs
{

enum SeekMode { SeekSet, SeekCur, SeekEnd };

class FS;

class File : public Stream
{
public:
    File() { setTimeout(0); }

    operator bool() const { return state && state->system; }
    void close();
    const char *path() const { return *this ? state->path.c_str() : nullptr; }
    const char *name() const { return *this ? strrchr(path(), '/') + 1 : nullptr; }
    size_t size() const { return is_file() ? state->bytes->size() : 0; }
    size_t position() const { return is_file() ? state->at : 0; }
    bool seek(uint32_t offset, SeekMode mode = SeekSet);
    time_t getLastWrite() const { return 0; }

    using Print::write;
    size_t write(uint8_t value) override;
    int available() override { return static_cast<int>(size() - std::min(position(), size())); }
    int peek() override;
    int read() override;
    size_t read(uint8_t *bytes, size_t room) { return readBytes(bytes, room); }

    bool isDirectory() const { return *this && !state->bytes; }
    File openNextFile(const char *mode = FILE_READ);
    void rewindDirectory();

private:
    friend class FS;

    /* Copies of a File are one open file. */
    struct open_file {
        FS *system;
        std::string path, last_listed;
        std::shared_ptr<std::string> bytes; /* NULL for a folder */
        size_t at;
        bool reads, writes, appends;
    };

    bool is_file() const { return *this && state->bytes; }

    std::shared_ptr<open_file> state;
};

class FS
{
public:
    explicit FS(const char *own_name) : name(own_name) {}

    SEGSIM_GIVES(bool, begin, is_mounted = name && segsim_arduino_stand_in(name))
    void end() { is_mounted = false; }
    bool format() { return entries.clear(), true; }
    size_t totalBytes() const { return 1 << 20; }
    size_t usedBytes() const;

    File open(const String &path, const char *mode = FILE_READ, bool creates = false);
    bool exists(const String &path) { return open(path); }
    bool remove(const String &path) { return is_mounted && entries.erase(path.c_str()) > 0; }
    bool rename(const String &from, const String &to);
    bool mkdir(const String &path);
    bool rmdir(const String &path) { return !open(path).openNextFile() && remove(path); }

private:
    friend class File;

    const char *name; /* NULL for one that cannot be mounted */
    bool is_mounted = false;
    std::map<std::string, std::shared_ptr<std::string>> entries;
};

} // namespace fs

using fs::File;
using fs::FS;
using fs::SeekCur;
using fs::SeekEnd;
using fs::SeekMode;
using fs::SeekSet;

#endif
