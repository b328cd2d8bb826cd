/* A naive matcher with one deliberate fault, which the build chooses by defining FAULT. */

#include <bodkin/extensions.h>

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
    HANGS,
    FALSE_CUTS,
    FALSE_HORIZON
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

    for (size_t s = scan->begin; s <= scan->last_shift && s + self->length <= scan->end; ++s) {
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
        if (fault == MISSES_OVERLAPS || fault >= FALSE_CUTS)
            s += self->length - 1;
    }
    return BODKIN_DONE;
}

static int cut_anywhere(const void *compiled, unsigned before, unsigned after)
{
    (void)compiled, (void)before, (void)after;
    return BODKIN_CUT;
}

static int always(const void *compiled)
{
    return compiled != NULL;
}

static bodkin_status all_decided(const void *compiled, const bodkin_scan *scan, size_t *offset)
{
    (void)compiled, (void)scan;
    *offset = BODKIN_NO_OFFSET;
    return BODKIN_DONE;
}

static const void *extension(const char *name)
{
    static const bodkin_cuts cuts = {cut_anywhere};
    static const bodkin_horizon horizon = {always, all_decided};
    if (fault == FALSE_CUTS && strcmp(name, BODKIN_EXTENSION_CUTS) == 0)
        return &cuts;
    return fault == FALSE_HORIZON && strcmp(name, BODKIN_EXTENSION_HORIZON) == 0 ? &horizon : NULL;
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
    matcher.kind = fault >= FALSE_CUTS ? BODKIN_KIND_REGEX : BODKIN_KIND_LITERAL;
    matcher.extension = extension;
    return &matcher;
}
