/* Optional tables that bodkin_matcher.extension() may return. The rules of <bodkin/matcher.h> hold
 * here too. A table and its structs never change: a revised one gets a new name. */
#ifndef BODKIN_EXTENSIONS_H
#define BODKIN_EXTENSIONS_H

#include <bodkin/matcher.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Captures: groups for replacement templates. For a REGEX or CODE. ---- */

#define BODKIN_EXTENSION_CAPTURES "bodkin.captures/1"

/* Takes one match: groups[0] is all of it, groups[g] is group g, for each g up to group_count().
 * Both offsets of an unset group are BODKIN_NO_OFFSET. Returns as bodkin_scan.report() does. */
typedef int (*bodkin_report_groups)(const bodkin_scan *scan, const bodkin_match *groups);

typedef struct bodkin_captures {
    size_t (*group_count)(const void *compiled);
    /* The name of a group, valid until release(), or NULL. Groups may share a name. */
    const char *(*group_name)(const void *compiled, size_t group);
    /* Finds what bodkin_matcher.scan() finds, but tells `report` instead of scan->report. */
    bodkin_status (*scan)(const void *compiled, const bodkin_scan *scan,
                          bodkin_report_groups report);
} bodkin_captures;

/* ---- Cuts: windows and threads for a REGEX, which otherwise gets the whole text. ----
 *
 * A cut is a place between two characters at which a search can be divided:
 * - A match that is sought before the cut starts before it, and ends at it or before.
 * - The matches from the cut on are those of a scan that begins there.
 * - Neither depend on text that is more than BODKIN_CUT_CONTEXT characters beyond the cut, on its
 *   other side.
 * The host then scans from one cut up to a later one, with that much text round them. */

#define BODKIN_EXTENSION_CUTS "bodkin.cuts/1"
#define BODKIN_CUT_CONTEXT 128
#define BODKIN_BEYOND_ASCII 128

enum {
    BODKIN_NO_CUT = 0,
    BODKIN_CUT = 1,
    /* A cut, and the matches before it depend on nothing after it, not even on whether the text
     * ends there. So they can be reported before more text has come. */
    BODKIN_CUT_SEALED = 2
};

typedef struct bodkin_cuts {
    /* What there is between these two characters, in any text. Each is an ASCII code, or
     * BODKIN_BEYOND_ASCII for every other character. BODKIN_NO_CUT is always a right answer. */
    int (*between)(const void *compiled, unsigned before, unsigned after);
} bodkin_cuts;

/* ---- Horizon: windows and threads for a REGEX, also where a text has no cuts. ----
 *
 * A search makes an attempt at each offset in turn, and after a match goes on from its end. An
 * attempt is decided if no text after the scan's could change its outcome. The host gives a scan
 * more text until all of its attempts are. */

#define BODKIN_EXTENSION_HORIZON "bodkin.horizon/1"

typedef struct bodkin_horizon {
    /* Nonzero if, for this pattern, each match starts where its attempt does, and no attempt
     * depends on where the scan began, or on more than BODKIN_CUT_CONTEXT characters before it. The
     * host may then begin a scan at any character that the search comes to. */
    int (*applies)(const void *compiled);
    /* Stores the offset of the first attempt of this scan that is not decided, or BODKIN_NO_OFFSET
     * if all are, up to last_shift. That of an earlier attempt, such as scan->begin, is always a
     * right answer. It reports no matches, and otherwise behaves as bodkin_matcher.scan() does. */
    bodkin_status (*first_undecided)(const void *compiled, const bodkin_scan *scan, size_t *offset);
} bodkin_horizon;

/* ---- Plan: how a pattern will be searched, for the inspector. ---- */

#define BODKIN_EXTENSION_PLAN "bodkin.plan/1"

typedef struct bodkin_plan {
    /* A few lines of plain words, parted by '\n' and valid until release(); or NULL. */
    const char *(*describe)(const void *compiled);
} bodkin_plan;

/* ---- Spellings: ignoring case without a folded copy of the text. For a LITERAL. ----
 *
 * The host, which knows Unicode, passes several spellings of the pattern. All are valid UTF-8 of
 * the pattern's length, with their characters at the same offsets. A shift is valid if each of the
 * text's characters equals the one at that offset in some spelling. So "abc" and "ABC" match "aBc".
 * The characters at two offsets are either the same set or have none in common. */

#define BODKIN_EXTENSION_SPELLINGS "bodkin.spellings/1"

typedef struct bodkin_spellings {
    /* As bodkin_matcher.compile(). `others` holds `count` spellings besides pattern->bytes. */
    bodkin_status (*compile)(const bodkin_pattern *pattern, const uint8_t *const *others,
                             size_t count, void **compiled, bodkin_error *error);
} bodkin_spellings;

/* ---- Regions: the comments and strings of the text, from the host. For any kind. ----
 *
 * A matcher that offers this searches only texts of a known language. The host works out no more
 * than is asked for, and that costs far more than a search: ask only once there is a candidate. */

#define BODKIN_EXTENSION_REGIONS "bodkin.regions/1"

enum { BODKIN_REGION_NONE = 0, BODKIN_REGION_COMMENT = 1, BODKIN_REGION_STRING = 2 };

/* The bytes [start, end) of the scan's text, delimiters included. Regions are not empty and do not
 * overlap. Two of a kind that touch are one, and code inside a string divides it in two. */
typedef struct bodkin_region {
    size_t start;
    size_t end;
    uint32_t kind;
} bodkin_region;

/* Gives the first region that has a byte in [from, to), whole as far as the scan's text goes, or
 * else the kind BODKIN_REGION_NONE. Call it during a scan, on its thread, for ranges in any order.
 * If it returns nonzero, return BODKIN_CANCELLED; the host knows why. */
typedef int (*bodkin_find_region)(const bodkin_scan *scan, size_t from, size_t to,
                                  bodkin_region *region);

typedef struct bodkin_regions {
    /* Called once after each successful compile, before any scan. Keep `find` in `compiled`. An
     * older host never calls it. */
    void (*connect)(void *compiled, bodkin_find_region find);
} bodkin_regions;

/* ---- Language: which language the text is in, from the host. For any kind. ----
 *
 * A matcher that offers this searches only texts of a known language. */

#define BODKIN_EXTENSION_LANGUAGE "bodkin.language/1"

/* Gives the id of the language, as `bodkin-cli languages` lists it, such as "python3". Call it
 * during a scan, until whose end the id is valid. It costs nothing. */
typedef const char *(*bodkin_get_language)(const bodkin_scan *scan);

typedef struct bodkin_language {
    /* Called once after each successful compile, before any scan. Keep `get` in `compiled`. An
     * older host never calls it. */
    void (*connect)(void *compiled, bodkin_get_language get);
} bodkin_language;

/* ---- Trace: tables and steps for the inspector. ---- */

#define BODKIN_EXTENSION_TRACE "bodkin.trace/1"

typedef struct bodkin_table {
    const char *name;  /* a short lower-case word */
    const char *title; /* what it shows, in a line */
    const char *const *columns;
    size_t column_count;
    const int64_t *values; /* row after row */
    size_t row_count;
    /* Nonzero if row q, column c is the state that follows q on c, with state 0 the first and the
     * last one accepting. Such a table can be drawn as a diagram. */
    uint32_t is_transitions;
} bodkin_table;

enum {
    BODKIN_EVENT_MATCH = 0,      /* a text byte equalled a pattern byte */
    BODKIN_EVENT_MISMATCH = 1,   /* it did not */
    BODKIN_EVENT_VALID = 2,      /* the shift is valid */
    BODKIN_EVENT_SPURIOUS = 3,   /* a filter passed the shift, but it is not valid */
    BODKIN_EVENT_TRANSITION = 4, /* a text byte was read without being compared */
    BODKIN_EVENT_FILTER = 5      /* the shift was judged as a whole, by a hash for instance */
};

typedef struct bodkin_step {
    uint32_t event;
    size_t shift;       /* where the pattern stands in the text */
    size_t text_offset; /* the byte in hand, or BODKIN_NO_OFFSET */
    size_t known_begin; /* The pattern's bytes [known_begin, known_end) are known to match. */
    size_t known_end;   /* For a REGEX they are the text's, counted from the shift. */
    const char *table;  /* the name of the table in use, or NULL */
    size_t row;
    size_t column;
    const char *sentence; /* what happened, in plain words; may be NULL */
} bodkin_step;

typedef struct bodkin_tracer bodkin_tracer;
struct bodkin_tracer {
    /* Both are NULL when the host wants nothing but the count. Tables may come at any time. The
     * host bounds a trace by giving it a short text, or by cancelling it. */
    void (*table)(bodkin_tracer *tracer, const bodkin_table *table);
    void (*step)(bodkin_tracer *tracer, const bodkin_step *step);
    uint64_t comparisons; /* The matcher adds one for each comparison of two bytes. */
    void *host;           /* the host's own */
};

typedef struct bodkin_trace {
    /* Does what bodkin_matcher.scan() does, reports included, and tells the tracer how. */
    bodkin_status (*scan)(const void *compiled, const bodkin_scan *scan, bodkin_tracer *tracer);
} bodkin_trace;

#ifdef __cplusplus
}
#endif

#endif
