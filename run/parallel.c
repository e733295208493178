#include "run/parallel.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/cores.h"

/* In memory that the workers share. */
typedef struct job_board {
    atomic_size_t next;
    bool is_done[PARALLEL_MOST_JOBS];
    _Alignas(max_align_t) char results[];
} job_board;

typedef struct crew {
    const parallel_jobs *jobs;
    job_board *board;
    int logs[PARALLEL_MOST_JOBS]; /* each job's standard error; -1 where there is none */
    int reports[2];               /* a pipe, with a byte for each job that is done */
    pid_t workers[PARALLEL_MOST_JOBS];
    size_t worker_count;
} crew;

static void *result_in(void *results, const parallel_jobs *jobs, size_t index)
{
    return (char *)results + index * jobs->result_size;
}

static _Noreturn void work(const crew *all, pid_t parent)
{
    const parallel_jobs *jobs = all->jobs;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    while (getppid() == parent) {
        size_t index = atomic_fetch_add(&all->board->next, 1);
        if (index >= jobs->count)
            break;
        if (all->logs[index] >= 0)
            dup2(all->logs[index], STDERR_FILENO);
        jobs->work(jobs->context, index, result_in(all->board->results, jobs, index));
        all->board->is_done[index] = true;
        if (write(all->reports[1], "", 1) != 1)
            break;
    }
    _exit(0);
}

static void start_workers(crew *all)
{
    size_t cores = (size_t)count_usable_cores();
    pid_t parent = getpid();
    fflush(NULL);
    while (all->worker_count < cores && all->worker_count < all->jobs->count) {
        pid_t worker = fork();
        if (worker == 0)
            work(all, parent);
        if (worker < 0)
            break;
        all->workers[all->worker_count++] = worker;
    }
    close(all->reports[1]);
}

static void await_workers(const crew *all)
{
    bool shows_progress = isatty(STDERR_FILENO);
    size_t done = 0;
    for (ssize_t got = 1; got > 0 || (got < 0 && errno == EINTR); done += got > 0) {
        if (shows_progress)
            fprintf(stderr, "\r%s: %zu of %zu\033[K\r", all->jobs->title, done, all->jobs->count);
        got = read(all->reports[0], (char[1]){0}, 1);
    }
    if (shows_progress)
        fputs("\033[K", stderr);
    close(all->reports[0]);
    for (size_t n = 0; n < all->worker_count; n++)
        while (waitpid(all->workers[n], NULL, 0) < 0 && errno == EINTR)
            continue;
}

static void print_log(int log)
{
    char block[BUFSIZ];
    if (log < 0)
        return;
    lseek(log, 0, SEEK_SET);
    for (ssize_t size; (size = read(log, block, sizeof block)) > 0;)
        fwrite(block, 1, (size_t)size, stderr);
    close(log);
}

/* Returns how many jobs were begun, which is none if there can be no workers. */
static size_t share_out(const parallel_jobs *jobs, job_board *board)
{
    crew all = {.jobs = jobs, .board = board};
    if (pipe2(all.reports, O_CLOEXEC) != 0)
        return 0;
    memcpy(board->results, jobs->results, jobs->count * jobs->result_size);
    for (size_t n = 0; n < jobs->count; n++)
        all.logs[n] = memfd_create("segsim-log", MFD_CLOEXEC);
    start_workers(&all);
    await_workers(&all);
    for (size_t n = 0; n < jobs->count; n++) {
        print_log(all.logs[n]);
        if (board->is_done[n])
            memcpy(result_in(jobs->results, jobs, n), result_in(board->results, jobs, n),
                   jobs->result_size);
    }
    return board->next;
}

void parallel_run(const parallel_jobs *jobs)
{
    size_t size = sizeof(job_board) + jobs->count * jobs->result_size, begun = 0;
    job_board *board = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (board != MAP_FAILED) {
        begun = share_out(jobs, board);
        munmap(board, size);
    }
    for (size_t n = begun; n < jobs->count; n++)
        jobs->work(jobs->context, n, result_in(jobs->results, jobs, n));
}
