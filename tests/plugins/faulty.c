/* A naive matcher with one deliberate fault, which the build chooses by defining FAULT. */

#include <bodkin/matcher.h>

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    NO_SYMBOL,
    NEXT_MAJOR,
    TAKEN_ID,
    NO_SCAN,
    BAD_RANGE,
    MISSES_OVERLAPS,
    READS_PAST_END,
    IGNORES_CANCEL,
    SHARES_STATE,
    CRASHES_SCANNING,
    CRASHES_LOADING,
    HANGS
};

static const int fault = FAULT;

typedef struct faulty {
    volatile size_t shift; /* SHARES_STATE keeps a scan's place here. */
    size_t length;
    uint8_t pattern[];
} faulty;

static bodkin_status compile(const bodkin_pattern *pattern, void **compiled, bodkin_error *error)
{
    (void)error;
    faulty *self = malloc(sizeof *self + pattern->length);
    if (self == NULL)
        return BODKIN_OUT_OF_MEMORY;
    self->length = pattern->length;
    memcpy(self->pattern, pattern->bytes, pattern->length);
    *compiled = self;
    return BODKIN_DONE;
}

static bodkin_status search(const void *compiled, const bodkin_scan *scan)
{
    faulty *self = (faulty *)compiled;
    if (fault == READS_PAST_END)
        (void)((const volatile uint8_t *)scan->text)[scan->length];
    if (fault == CRASHES_SCANNING && self->length == 3)
        (void)raise(SIGKILL);
    if (fault == HANGS)
        sleep(3600);

    for (size_t s = scan->begin; s <= scan->last_shift; ++s) {
        if (s % 4096 == 0) {
            if (fault != IGNORES_CANCEL && scan->cancelled(scan))
                return BODKIN_CANCELLED;
            if (fault == SHARES_STATE) {
                self->shift = s;
                sched_yield();
                s = self->shift < scan->last_shift ? self->shift : scan->last_shift;
            }
        }
        if (memcmp(scan->text + s, self->pattern, self->length) != 0)
            continue;
        const bodkin_match match = {s, fault == BAD_RANGE ? scan->length + 9 : s + self->length, 0};
        if (scan->report(scan, &match, 1))
            return BODKIN_CANCELLED;
        if (fault == MISSES_OVERLAPS)
            s += self->length - 1;
    }
    return BODKIN_DONE;
}

const bodkin_matcher *bodkin_matcher_entry(void)
{
    static bodkin_matcher matcher = {
        .name = "<b>Faulty</b> & Co", .compile = compile, .release = free};
    if (fault == CRASHES_LOADING)
        (void)raise(SIGKILL);
    matcher.abi_major = fault == NEXT_MAJOR ? BODKIN_ABI_MAJOR + 1 : BODKIN_ABI_MAJOR;
    matcher.id = fault == TAKEN_ID ? "kmp" : "faulty";
    matcher.scan = fault == NO_SCAN ? NULL : search;
    return &matcher;
}
