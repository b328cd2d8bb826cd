/* A plugin written against version 1.0 of the interface, whose headers stand beside it. Nothing in
 * this folder may ever change: every later host has to load this and get the right answers.
 *
 * It finds runs of the pattern's first byte that are at least `least` long, as a regex would. It
 * uses a parameter and both of the extensions that a regex can have. */

#include <bodkin/extensions.h>

#include <stdlib.h>
#include <string.h>

typedef struct runs {
    uint8_t byte;
    size_t least;
} runs;

static bodkin_status compile(const bodkin_pattern *pattern, void **compiled, bodkin_error *error)
{
    if (pattern->length > 1) {
        error->position = 1;
        memcpy(error->message, "one byte only", sizeof "one byte only");
        return BODKIN_BAD_PATTERN;
    }
    runs *self = malloc(sizeof *self);
    if (self == NULL)
        return BODKIN_OUT_OF_MEMORY;
    *self = (runs){pattern->bytes[0], (size_t)pattern->parameters[0]};
    *compiled = self;
    return BODKIN_DONE;
}

/* Group 1 is a run's last byte. */
static bodkin_status search_groups(const void *compiled, const bodkin_scan *scan,
                                   bodkin_report_groups report)
{
    const runs *self = compiled;
    for (size_t start = scan->begin, end = 0; start <= scan->last_shift; start = end + 1) {
        end = start;
        while (end < scan->end && scan->text[end] == self->byte)
            ++end;
        const bodkin_match groups[] = {{start, end, 0}, {end - 1, end, 0}};
        const int allowed = scan->allows == NULL || scan->allows(scan, start, BODKIN_EDGE_START);
        if (scan->cancelled(scan) ||
            (end - start >= self->least && allowed && report(scan, groups)))
            return BODKIN_CANCELLED;
    }
    return BODKIN_DONE;
}

static int report_match(const bodkin_scan *scan, const bodkin_match *groups)
{
    return scan->report(scan, groups, 1);
}

static bodkin_status search(const void *compiled, const bodkin_scan *scan)
{
    return search_groups(compiled, scan, report_match);
}

static bodkin_status search_traced(const void *compiled, const bodkin_scan *scan,
                                   bodkin_tracer *tracer)
{
    static const char *const columns[] = {"least"};
    const int64_t values[] = {(int64_t)((const runs *)compiled)->least};
    const bodkin_table table = {"limits", "Limits", columns, 1, values, 1, 0};
    const bodkin_step step = {BODKIN_EVENT_FILTER, 1, 2, 0, 1, "limits", 0, 0, "A step."};
    tracer->comparisons += 7;
    if (tracer->step != NULL) {
        tracer->table(tracer, &table);
        tracer->step(tracer, &step);
    }
    return search(compiled, scan);
}

static size_t group_count(const void *compiled)
{
    (void)compiled;
    return 1;
}

static const char *group_name(const void *compiled, size_t group)
{
    (void)compiled;
    return group == 1 ? "last" : NULL;
}

static const void *extension(const char *name)
{
    static const bodkin_captures captures = {group_count, group_name, search_groups};
    static const bodkin_trace trace = {search_traced};
    if (strcmp(name, BODKIN_EXTENSION_CAPTURES) == 0)
        return &captures;
    return strcmp(name, BODKIN_EXTENSION_TRACE) == 0 ? &trace : NULL;
}

const bodkin_matcher *bodkin_matcher_entry(void)
{
    static const bodkin_parameter least = {"least", "The shortest run", 1, 9, 2};
    static const bodkin_matcher matcher = {
        .abi_major = BODKIN_ABI_MAJOR,
        .abi_minor = BODKIN_ABI_MINOR,
        .id = "frozen",
        .name = "Frozen",
        .kind = BODKIN_KIND_REGEX,
        .capabilities = BODKIN_CHECK_EDGES,
        .parameters = &least,
        .parameter_count = 1,
        .compile = compile,
        .scan = search,
        .release = free,
        .extension = extension,
    };
    return &matcher;
}
