#include "formats/picture/feeder.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/error.h"
#include "formats/picture/child.h"

struct feeder {
    byte_source *source;
    int inlet;
    pthread_t thread;
    bp_error failure;
    uint8_t chunk[65536];
};

/* How much can be read with no wait; 0 once the other end is closed or we are told to stop. */
static size_t wait_for_bytes(feeder *self)
{
    struct pollfd watched[] = {{.fd = byte_source_descriptor(self->source), .events = POLLIN},
                               {.fd = self->inlet}};
    if (poll(watched, COUNT_OF(watched), -1) < 0) {
        error_set_system(&self->failure, errno, "%s: cannot read", byte_source_name(self->source));
        return 0;
    }
    if (watched[1].revents) {
        return 0;
    }
    int ready = 0;
    if (ioctl(watched[0].fd, FIONREAD, &ready) != 0 || ready <= 0) {
        return sizeof self->chunk;
    }
    return min_size((size_t)ready, sizeof self->chunk);
}

static bool send_chunk(const feeder *self, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = send(self->inlet, self->chunk + done, size - done, MSG_NOSIGNAL);
        if (count < 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

static void *feed(void *context)
{
    feeder *self = context;
    size_t size = 0;
    while ((size = wait_for_bytes(self)) > 0 &&
           byte_source_read(self->source, self->chunk, size, &size, &self->failure) == BP_OK &&
           size > 0 && send_chunk(self, size)) {
    }
    (void)shutdown(self->inlet, SHUT_WR);
    return NULL;
}

/* Signals are left to the caller's threads. Returns 0 or an errno value. */
static int start_thread(feeder *self)
{
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &before);
    const int failure = pthread_create(&self->thread, NULL, feed, self);
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

bp_status feeder_start(byte_source *source, feeder **made, int *outlet, bp_error *error)
{
    const char *name = byte_source_name(source);
    int ends[2];
    TRY(child_channel(name, ends, error));
    feeder *self = calloc(1, sizeof *self);
    int failure = ENOMEM;
    if (self) {
        self->source = source;
        self->inlet = ends[1];
        failure = start_thread(self);
    }
    if (failure) {
        (void)close(ends[0]);
        (void)close(ends[1]);
        free(self);
        return FAIL_SYSTEM(error, failure, "%s: cannot start a thread to feed ffmpeg", name);
    }
    *made = self;
    *outlet = ends[0];
    return BP_OK;
}

bp_status feeder_stop(feeder *self, bp_error *error)
{
    if (!self) {
        return BP_OK;
    }
    (void)shutdown(self->inlet, SHUT_RDWR);
    (void)pthread_join(self->thread, NULL);
    (void)close(self->inlet);
    const bp_status status = self->failure.status;
    if (status != BP_OK && error) {
        *error = self->failure;
    }
    free(self);
    return status;
}
