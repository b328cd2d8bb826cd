/* A literal matcher that keeps to code, by asking the host for regions. */

#include <bodkin/extensions.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    bodkin_find_region find;
    size_t length;
    uint8_t bytes[];
} needle;

static bodkin_status compile(const bodkin_pattern *pattern, void **compiled, bodkin_error *error)
{
    needle *self = malloc(sizeof *self + pattern->length);
    (void)error;
    if (!self)
        return BODKIN_OUT_OF_MEMORY;
    self->length = pattern->length;
    memcpy(self->bytes, pattern->bytes, pattern->length);
    *compiled = self;
    return BODKIN_DONE;
}

static bodkin_status search(const void *compiled, const bodkin_scan *scan)
{
    const needle *self = compiled;
    for (size_t s = scan->begin; s <= scan->last_shift; ++s) {
        const bodkin_match match = {s, s + self->length, 0};
        bodkin_region region;
        if (s % 1024 == 0 && scan->cancelled(scan))
            return BODKIN_CANCELLED;
        if (memcmp(scan->text + s, self->bytes, self->length) != 0)
            continue;
        if (self->find(scan, match.start, match.end, &region) ||
            (region.kind == BODKIN_REGION_NONE && scan->report(scan, &match, 1)))
            return BODKIN_CANCELLED;
    }
    return BODKIN_DONE;
}

static void connect(void *compiled, bodkin_find_region find)
{
    ((needle *)compiled)->find = find;
}

static const void *extension(const char *name)
{
    static const bodkin_regions regions = {connect};
    return strcmp(name, BODKIN_EXTENSION_REGIONS) == 0 ? &regions : NULL;
}

const bodkin_matcher *bodkin_matcher_entry(void)
{
    static const bodkin_matcher matcher = {
        .abi_major = BODKIN_ABI_MAJOR,
        .abi_minor = BODKIN_ABI_MINOR,
        .id = "incode",
        .name = "In code",
        .compile = compile,
        .scan = search,
        .release = free,
        .extension = extension,
    };
    return &matcher;
}
