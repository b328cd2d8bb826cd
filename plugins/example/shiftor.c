/* A complete matcher plugin: Shift-Or.
 *
 * Bit j of the state is 0 while the last j + 1 bytes of the text equal the first j + 1 of the
 * pattern. The state has 64 bits, so a longer pattern is filtered by its first 64 bytes and the
 * rest is compared. */

#include <bodkin/matcher.h>

#include <stdlib.h>
#include <string.h>

enum { STATE_BITS = 64, WORK_BETWEEN_POLLS = 1 << 18 };

typedef struct shift_or {
    uint64_t masks[256]; /* For each byte, a 0 wherever the pattern has it. */
    size_t length;
    size_t head; /* How much of the pattern the state covers. */
    uint8_t pattern[];
} shift_or;

static bodkin_status compile(const bodkin_pattern *pattern, void **compiled, bodkin_error *error)
{
    (void)error;
    shift_or *self = malloc(sizeof *self + pattern->length);
    if (self == NULL)
        return BODKIN_OUT_OF_MEMORY;
    self->length = pattern->length;
    self->head = pattern->length < STATE_BITS ? pattern->length : STATE_BITS;
    memcpy(self->pattern, pattern->bytes, pattern->length);
    memset(self->masks, 0xFF, sizeof self->masks);
    for (size_t j = 0; j < self->head; ++j)
        self->masks[self->pattern[j]] &= ~((uint64_t)1 << j);
    *compiled = self;
    return BODKIN_DONE;
}

static bodkin_status search(const void *compiled, const bodkin_scan *scan)
{
    const shift_or *self = compiled;
    const size_t tail = self->length - self->head;
    uint64_t state = ~(uint64_t)0;
    size_t work = 0;

    for (size_t i = scan->begin; i < scan->end - tail; ++i) {
        state = state << 1 | self->masks[scan->text[i]];
        if ((state >> (self->head - 1) & 1) == 0) {
            const bodkin_match match = {i + 1 - self->head, i + 1 + tail, 0};
            work += tail;
            if (memcmp(scan->text + i + 1, self->pattern + self->head, tail) == 0 &&
                scan->report(scan, &match, 1))
                return BODKIN_CANCELLED;
        }
        if (++work >= WORK_BETWEEN_POLLS) {
            work = 0;
            if (scan->cancelled(scan))
                return BODKIN_CANCELLED;
        }
    }
    return BODKIN_DONE;
}

const bodkin_matcher *bodkin_matcher_entry(void)
{
    static const bodkin_matcher matcher = {
        .abi_major = BODKIN_ABI_MAJOR,
        .abi_minor = BODKIN_ABI_MINOR,
        .id = "shift-or",
        .name = "Shift-Or",
        .description = "Keeps every partial match as a bit of one machine word.",
        .preprocessing = "O(m + |Σ|)",
        .matching = "O(n) for up to 64 bytes",
        .kind = BODKIN_KIND_LITERAL,
        .compile = compile,
        .scan = search,
        .release = free,
    };
    return &matcher;
}
