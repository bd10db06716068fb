#include "ranks.h"

#include <stdlib.h>
#include <string.h>

void *gs_mail_extend(gs_mail *mail, size_t bytes)
{
    if (mail->size + bytes > mail->capacity) {
        const size_t capacity = mail->size + bytes + mail->size / 2;
        char *data = realloc(mail->data, capacity);
        if (data == NULL) {
            mail->broken = true;
            return NULL;
        }
        mail->data = data;
        mail->capacity = capacity;
    }
    mail->size += bytes;
    return mail->data != NULL ? mail->data + mail->size - bytes : NULL;
}

void gs_mail_free(gs_mail *mail)
{
    free(mail->data);
    *mail = (gs_mail){0};
}

bool gs_all_ranks(bool ok)
{
    return gs_ranks_agree(ok ? GS_OK : GS_FAILED, NULL) == GS_OK;
}

static bool exchange_alone(gs_mail *outbox, gs_mail *inbox)
{
    const gs_mail sent = *outbox;
    *outbox = (gs_mail){.data = inbox->data, .capacity = inbox->capacity};
    *inbox = sent;
    return !sent.broken;
}

#ifdef GS_HAVE_MPI
#include <limits.h>
#include <mpi.h>

static struct {
    bool started;
    bool single_threaded; /* MPI provides less than MPI_THREAD_FUNNELED */
    int rank, count;
    long long *sizes;      /* [2][count]: to send, and to receive */
    MPI_Request *requests; /* [2][count] */
} world = {.count = 1};

/* Starting MPI without a launcher would fork a daemon and open sockets. */
static bool was_launched(void)
{
    static const char *const signs[] = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"};
    bool found = false;
    for (size_t k = 0; k < sizeof signs / sizeof *signs; k++) {
        found = found || getenv(signs[k]) != NULL;
    }
    return found;
}

void gs_ranks_start(int *argc, char ***argv)
{
    if (world.started || !was_launched()) {
        return;
    }
    int provided = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    world.single_threaded = provided < MPI_THREAD_FUNNELED;
    MPI_Comm_rank(MPI_COMM_WORLD, &world.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &world.count);
    world.sizes = calloc(2 * (size_t)world.count, sizeof *world.sizes);
    world.requests = calloc(2 * (size_t)world.count, sizeof(MPI_Request));
    world.started = true;
}

void gs_ranks_stop(void)
{
    if (world.started) {
        MPI_Finalize();
        free(world.sizes);
        free((void *)world.requests);
        world.started = false;
        world.count = 1;
    }
}

bool gs_ranks_allow_threads(void)
{
    return !world.single_threaded;
}

int gs_rank(void)
{
    return world.rank;
}

int gs_rank_count(void)
{
    return world.count;
}

void gs_ranks_broadcast(void *data, size_t bytes)
{
    for (size_t done = 0; world.count > 1 && done < bytes; done += INT_MAX) {
        const size_t part = bytes - done < INT_MAX ? bytes - done : INT_MAX;
        MPI_Bcast((char *)data + done, (int)part, MPI_BYTE, 0, MPI_COMM_WORLD);
    }
}

gs_status gs_ranks_agree(gs_status status, gs_error *error)
{
    if (world.count == 1) {
        return status;
    }
    struct {
        int status, rank;
    } worst = {(int)status, world.rank};
    MPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_2INT, MPI_MAXLOC, MPI_COMM_WORLD);
    if (worst.status != GS_OK) {
        gs_error unwanted = {{0}};
        MPI_Bcast(error != NULL ? error : &unwanted, sizeof unwanted, MPI_BYTE, worst.rank,
                  MPI_COMM_WORLD);
    }
    return (gs_status)worst.status;
}

void gs_ranks_reduce(gs_reduction reduction, double *values, size_t count)
{
    if (world.count > 1) {
        MPI_Op extreme = reduction == GS_RANKS_MIN ? MPI_MIN : MPI_MAX;
        MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE,
                      reduction == GS_RANKS_SUM ? MPI_SUM : extreme, MPI_COMM_WORLD);
    }
}

/* Messages travel as doubles, which lets one reach 16 GB. */
static void deliver(const gs_mail *outbox, char *inbox)
{
    const long long *incoming = world.sizes + world.count;
    int pending = 0;
    for (int r = 0; r < world.count; inbox += incoming[r++]) {
        if (incoming[r] > 0) {
            MPI_Irecv(inbox, (int)(incoming[r] / 8), MPI_DOUBLE, r, 0, MPI_COMM_WORLD,
                      &world.requests[pending++]);
        }
    }
    for (int r = 0; r < world.count; r++) {
        if (outbox[r].size > 0) {
            MPI_Isend(outbox[r].data, (int)(outbox[r].size / 8), MPI_DOUBLE, r, 0, MPI_COMM_WORLD,
                      &world.requests[pending++]);
        }
    }
    MPI_Waitall(pending, world.requests, MPI_STATUSES_IGNORE);
}

bool gs_ranks_exchange(gs_mail *outbox, gs_mail *inbox)
{
    if (world.count == 1) {
        return exchange_alone(outbox, inbox);
    }
    const bool ready = world.sizes != NULL && world.requests != NULL;
    bool ok = gs_all_ranks(ready) && ready;
    inbox->size = 0;
    inbox->broken = false;
    if (ok) {
        for (int r = 0; r < world.count; r++) {
            world.sizes[r] = (long long)outbox[r].size;
            ok = ok && !outbox[r].broken && outbox[r].size / 8 <= INT_MAX;
        }
        MPI_Alltoall(world.sizes, 1, MPI_LONG_LONG, world.sizes + world.count, 1, MPI_LONG_LONG,
                     MPI_COMM_WORLD);
        size_t total = 0;
        for (int r = 0; r < world.count; r++) {
            total += (size_t)world.sizes[world.count + r];
        }
        gs_mail_extend(inbox, total + 8);
        inbox->size = total;
        ok = gs_all_ranks(ok && !inbox->broken);
    }
    if (ok) {
        deliver(outbox, inbox->data);
    } else {
        inbox->size = 0;
    }
    for (int r = 0; r < world.count; r++) {
        outbox[r].size = 0;
        outbox[r].broken = false;
    }
    return ok;
}

#else

void gs_ranks_start(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
}

void gs_ranks_stop(void)
{
}

bool gs_ranks_allow_threads(void)
{
    return true;
}

int gs_rank(void)
{
    return 0;
}

int gs_rank_count(void)
{
    return 1;
}

void gs_ranks_broadcast(void *data, size_t bytes)
{
    (void)data;
    (void)bytes;
}

gs_status gs_ranks_agree(gs_status status, gs_error *error)
{
    (void)error;
    return status;
}

void gs_ranks_reduce(gs_reduction reduction, double *values, size_t count)
{
    (void)reduction;
    (void)values;
    (void)count;
}

bool gs_ranks_exchange(gs_mail *outbox, gs_mail *inbox)
{
    return exchange_alone(outbox, inbox);
}

#endif
