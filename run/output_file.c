#include "run/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/quantity.h"

enum { MOST_LINKS = 40, NO_DESCRIPTOR = -1, NEW_FILE_MODE = 0666 };

static bool streamed[OUTPUT_KINDS];

static bool refuse(const char *path, problem *why)
{
    return fail_at(why, path, 0, "cannot be written: %s", strerror(errno));
}

/* Where it goes */

const char *folder_of(const char *path, char folder[PATH_MAX])
{
    snprintf(folder, PATH_MAX, "%s", path);
    return dirname(folder);
}

static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t n = 0; n < sizeof folders / sizeof *folders; n++) {
        uint64_t number;
        problem ignored;
        if (strncmp(path, folders[n], strlen(folders[n])) == 0 &&
            segsim_parse_count(path + strlen(folders[n]), INT_MAX, &number, &ignored))
            return (int)number;
    }
    return strcmp(path, "-") == 0 ? STDOUT_FILENO : NO_DESCRIPTOR;
}

/* Unlike realpath(), this follows a link to a file that is not there yet, and stops at /dev/fd. */
static void follow_links(const char *path, char target[PATH_MAX])
{
    snprintf(target, PATH_MAX, "%s", path);
    for (int links = 0; links < MOST_LINKS && descriptor_named(target) == NO_DESCRIPTOR; links++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return;
        const char *slash = *link == '/' ? NULL : strrchr(target, '/');
        size_t kept = slash ? (size_t)(slash + 1 - target) : 0;
        snprintf(target + kept, PATH_MAX - kept, "%.*s", (int)length, link);
    }
}

static output_place place_of_target(const char *target)
{
    struct stat file, standard;
    int descriptor = descriptor_named(target);
    if (descriptor != NO_DESCRIPTOR)
        return descriptor == STDOUT_FILENO ? PLACE_STDOUT : PLACE_STREAM;
    if (stat(target, &file) != 0)
        return PLACE_FILE;
    if (!S_ISREG(file.st_mode))
        return S_ISCHR(file.st_mode) || S_ISFIFO(file.st_mode) ? PLACE_STREAM : PLACE_FILE;
    bool is_stdout = fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file.st_dev &&
                     standard.st_ino == file.st_ino;
    return is_stdout ? PLACE_STDOUT : PLACE_FILE;
}

output_place output_place_of(const char *path)
{
    char target[PATH_MAX];
    follow_links(path, target);
    return place_of_target(target);
}

static bool check_file(const char *path, const char *target, output_kind kind, problem *why)
{
    static const char *const nouns[OUTPUT_KINDS] = {"JSON report", "JUnit report", "VCD",
                                                    "screenshot"};
    struct stat status;
    if (stat(path, &status) != 0)
        return (errno == ENOENT && access(folder_of(target, (char[PATH_MAX]){0}), W_OK) == 0) ||
               refuse(path, why);
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return refuse(path, why);
    }
    if (!(S_ISREG(status.st_mode) && status.st_size == 0) && !is_earlier_output(path, kind))
        return fail_at(why, path, 0,
                       "this is not a %s that segsim wrote, so it is not overwritten; give another "
                       "path, or remove it first%s",
                       nouns[kind],
                       kind == OUTPUT_SCREENSHOT ? " (release 1.0 did not mark its own)" : "");
    return access(path, W_OK) == 0 || refuse(path, why);
}

bool output_check(const char *path, output_kind kind, problem *why)
{
    char target[PATH_MAX];
    follow_links(path, target);
    if (place_of_target(target) == PLACE_FILE)
        return check_file(path, target, kind, why);
    int descriptor = descriptor_named(target);
    return (descriptor == NO_DESCRIPTOR ? access(target, W_OK) : fcntl(descriptor, F_GETFL)) >= 0 ||
           refuse(path, why);
}

/* Opening */

static bool name_temporary(output_file *out, int attempt)
{
    return snprintf(out->temporary, PATH_MAX, "%s/.segsim-%d-%d-%d",
                    folder_of(out->target, (char[PATH_MAX]){0}), (int)getpid(), (int)out->kind,
                    attempt) < PATH_MAX;
}

/* Makes the temporary name: for the file that `unnamed` leads to, or if that is NULL a new one. */
static int make_temporary(output_file *out, const char *unnamed)
{
    int made = -1;
    for (int attempt = 0; name_temporary(out, attempt); attempt++) {
        made = unnamed ? linkat(AT_FDCWD, unnamed, AT_FDCWD, out->temporary, AT_SYMLINK_FOLLOW)
                       : open(out->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        if (made >= 0 || errno != EEXIST)
            break;
    }
    if (made < 0)
        out->temporary[0] = '\0';
    return made;
}

static FILE *stream_for(int descriptor, const char *mode)
{
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, mode);
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

/* A file with no name is not left behind by a kill, but not every file system can make one. */
static FILE *open_draft(output_file *out)
{
    int descriptor = open(folder_of(out->target, (char[PATH_MAX]){0}),
                          O_RDWR | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0)
        descriptor = make_temporary(out, NULL);
    return descriptor < 0 ? tmpfile() : stream_for(descriptor, "w+");
}

static FILE *open_stream(const char *target)
{
    int descriptor = descriptor_named(target);
    return descriptor == NO_DESCRIPTOR ? fopen(target, "we")
                                       : stream_for(fcntl(descriptor, F_DUPFD_CLOEXEC, 0), "w");
}

bool output_open(output_file *out, const char *path, output_kind kind, problem *why)
{
    *out = (output_file){.path = path, .kind = kind};
    if (!output_check(path, kind, why))
        return false;
    follow_links(path, out->target);
    out->place = place_of_target(out->target);
    streamed[kind] |= out->place != PLACE_FILE;
    out->stream = out->place == PLACE_FILE     ? open_draft(out)
                  : out->place == PLACE_STREAM ? open_stream(out->target)
                                               : stdout;
    return out->stream || refuse(path, why);
}

bool output_was_streamed(output_kind kind)
{
    return streamed[kind];
}

/* Closing */

/* The earlier file's owner and mode carry over. Its other hard links could not. */
static bool rename_into_place(output_file *out)
{
    struct stat earlier;
    char unnamed[32];
    int draft = fileno(out->stream);
    if (stat(out->target, &earlier) == 0 &&
        (earlier.st_nlink > 1 || fchown(draft, earlier.st_uid, earlier.st_gid) != 0 ||
         fchmod(draft, earlier.st_mode & ACCESSPERMS) != 0))
        return false;
    snprintf(unnamed, sizeof unnamed, "/proc/self/fd/%d", draft);
    if ((!out->temporary[0] && make_temporary(out, unnamed) < 0) ||
        rename(out->temporary, out->target) != 0)
        return false;
    out->temporary[0] = '\0';
    return true;
}

/* Claims the room first, so that a full disk leaves the earlier file as it was. */
static FILE *open_with_room(const char *target, off_t size)
{
    int descriptor = open(target, O_WRONLY | O_CREAT | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor >= 0 && fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, size) != 0 &&
        (errno == ENOSPC || errno == EDQUOT)) {
        close(descriptor);
        return NULL;
    }
    return stream_for(descriptor, "w");
}

/* For a file that a rename cannot replace, as when it is mounted or its folder is read-only. */
static bool copy_into_place(output_file *out)
{
    char block[1 << 16];
    off_t length = ftello(out->stream);
    FILE *file = fseek(out->stream, 0, SEEK_SET) == 0 ? open_with_room(out->target, length) : NULL;
    if (!file)
        return false;
    for (size_t size = sizeof block; size == sizeof block && !ferror(file);) {
        size = fread(block, 1, sizeof block, out->stream);
        fwrite(block, 1, size, file);
    }
    bool copied = !ferror(out->stream) && fflush(file) == 0 && !ferror(file) &&
                  ftruncate(fileno(file), ftello(file)) == 0;
    if (fclose(file) == 0 && copied)
        return true;
    int cause = errno;
    errno = truncate(out->target, 0) == 0 ? cause : errno;
    return false;
}

static bool flush(FILE *stream, const char *path, problem *why)
{
    bool written = (fflush(stream) == 0 && !ferror(stream)) || refuse(path, why);
    clearerr(stream);
    return written;
}

bool flush_stdout(problem *why)
{
    return flush(stdout, "standard output", why);
}

bool output_commit(output_file *out, problem *why)
{
    bool written =
        out->place == PLACE_STDOUT ? flush_stdout(why) : flush(out->stream, out->path, why);
    /* Another file may have taken the place during a long run. */
    if (written && out->place == PLACE_FILE)
        written = check_file(out->path, out->target, out->kind, why) &&
                  (rename_into_place(out) || copy_into_place(out) || refuse(out->path, why));
    output_discard(out);
    return written;
}

void output_discard(output_file *out)
{
    if (out->stream && out->stream != stdout)
        fclose(out->stream);
    if (out->temporary[0])
        unlink(out->temporary);
    out->stream = NULL;
    out->temporary[0] = '\0';
}

void output_remove(const char *path, output_kind kind)
{
    char target[PATH_MAX];
    follow_links(path, target);
    if (place_of_target(target) == PLACE_FILE && is_earlier_output(target, kind) &&
        access(target, W_OK) == 0)
        unlink(target);
}
