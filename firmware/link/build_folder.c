#include "firmware/link/build_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A shell waits on a pipe that we never close. In its own session, it is spared the Ctrl-C. */
static void remove_at_exit(const char *folder)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);

    /* A compiler that is still running may add a file while the first try is under way. */
    const char *script = "read _; [ ! -d \"$0\" ] || rm -rf -- \"$0\" || rm -rf -- \"$0\"";
    const char *command[] = {"sh", "-c", script, folder, NULL};
    if (posix_spawn(NULL, "/bin/sh", &files, &attributes, (char *const *)command, environ) != 0)
        close(ends[1]);
    close(ends[0]);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
}

bool segsim_build_folder_make(char path[PATH_MAX], problem *why)
{
    const char *temporary = getenv("TMPDIR");
    if (!temporary || !*temporary)
        temporary = "/tmp";
    snprintf(path, PATH_MAX, "%s/segsim-XXXXXX", temporary);
    if (!mkdtemp(path)) {
        path[0] = '\0';
        return fail_at(why, temporary, 0, "cannot make a folder to build in: %s", strerror(errno));
    }
    remove_at_exit(path);
    return true;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    remove(path);
    return 0;
}

void segsim_build_folder_remove(const char *path)
{
    nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}
