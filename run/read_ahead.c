#include "run/read_ahead.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* More would only cost page faults. */
enum { BATCHES = 4 };

/* Below this a thread gains nothing. A pipe has no size, and a thread could be stuck on it. */
enum { THREAD_FROM_BYTES = 1 << 20 };

struct read_ahead {
    capture *source;

    bool threaded;
    pthread_t thread;
    sem_t empty, full;
    atomic_bool stopping;
    size_t taken;
    batch ring[BATCHES];
};

static void fill(read_ahead *reading, batch *next)
{
    next->count = next->measurement_count = 0;
    next->last = next->failed = false;
    while (next->count + CAPTURE_CHANGES_MAX <= BATCH_CHANGES && !next->measurement_count &&
           !next->last) {
        const capture_change *changes;
        const capture_measurement *measurements;
        size_t count;
        next->failed = !capture_read(reading->source, &changes, &count, &next->why);
        next->last = next->failed || count == 0;
        if (next->failed)
            break;
        memcpy(next->changes + next->count, changes, count * sizeof *changes);
        next->count += count;
        next->measurement_count = capture_measurements(reading->source, &measurements);
        memcpy(next->measurements, measurements, next->measurement_count * sizeof *measurements);
    }
    next->info = *capture_about(reading->source);
}

static void take(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0)
        continue; /* a signal came */
}

static void *fill_all(void *context)
{
    read_ahead *reading = context;
    bool last = false;
    for (size_t n = 0; !last; n++) {
        take(&reading->empty);
        if (reading->stopping)
            break;
        fill(reading, &reading->ring[n % BATCHES]);
        last = reading->ring[n % BATCHES].last;
        sem_post(&reading->full);
    }
    return NULL;
}

read_ahead *read_ahead_start(capture *source)
{
    read_ahead *reading = calloc(1, sizeof *reading);
    if (!reading)
        return NULL;
    reading->source = source;
    reading->threaded = capture_about(source)->bytes_total >= THREAD_FROM_BYTES &&
                        sem_init(&reading->empty, 0, BATCHES) == 0 &&
                        sem_init(&reading->full, 0, 0) == 0 &&
                        pthread_create(&reading->thread, NULL, fill_all, reading) == 0;
    return reading;
}

const batch *read_ahead_next(read_ahead *reading)
{
    if (!reading->threaded) {
        fill(reading, reading->ring);
        return reading->ring;
    }
    if (reading->taken)
        sem_post(&reading->empty);
    take(&reading->full);
    return &reading->ring[reading->taken++ % BATCHES];
}

void read_ahead_stop(read_ahead *reading)
{
    if (reading && reading->threaded) {
        reading->stopping = true;
        sem_post(&reading->empty);
        pthread_join(reading->thread, NULL);
        sem_destroy(&reading->empty);
        sem_destroy(&reading->full);
    }
    free(reading);
}
