/* The interface between Bodkin and a matcher plugin. These comments are its specification.
 *
 * A plugin is a shared library that exports one function, bodkin_matcher_entry(). It compiles a
 * pattern, scans bytes and frees the pattern. The host does everything else: windows, threads,
 * folding, whole words, overlaps, searching backwards and replacing.
 *
 * Offsets and lengths are in bytes. Text is mostly UTF-8, but may hold any byte, NUL included, and
 * has no terminator. Strings are UTF-8 and end in NUL. What the host passes in is valid only during
 * the call. Any function may be called on any thread, and on several at once. No exception or
 * longjmp may leave a function, in either direction.
 *
 * A plugin sees text and pattern as the host has prepared them, and all offsets and lengths refer
 * to that. For a REGEX, the pattern is as typed, and line breaks are '\n' unless the pattern names
 * CR the way PCRE2 would. CODE gets both as they are. For other kinds, both may be folded alike: to
 * lower case, without what the user ignores, and decomposed, so that an accent is a code point
 * after its letter. An APPROXIMATE matcher always gets them decomposed. The host may compile
 * several forms of one pattern.
 *
 * Within a major version, structs only gain fields at their end, and only the three that carry an
 * `abi_minor`. Read a field only if that number says it is there. Anything else that
 * is new comes as an extension. */
#ifndef BODKIN_MATCHER_H
#define BODKIN_MATCHER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BODKIN_ABI_MAJOR 1
#define BODKIN_ABI_MINOR 1

#if defined(_WIN32)
#define BODKIN_EXPORT __declspec(dllexport)
#else
#define BODKIN_EXPORT __attribute__((visibility("default")))
#endif

/* How a call ended. Only BODKIN_DONE says that the reported matches are all there are. */
typedef int32_t bodkin_status;
enum {
    BODKIN_DONE = 0,
    BODKIN_CANCELLED = 1,   /* report() or cancelled() asked to stop */
    BODKIN_BAD_PATTERN = 2, /* explain it in the bodkin_error, with a position */
    BODKIN_UNSUPPORTED = 3,
    BODKIN_OUT_OF_MEMORY = 4,
    BODKIN_GAVE_UP = 5 /* the search would take unreasonably long */
};

/* What a pattern means, and so which matches a scan reports. */
enum {
    /* The pattern's bytes. Report every valid shift, overlaps included. */
    BODKIN_KIND_LITERAL = 0,
    /* A pattern language, passed as typed. Report matches as Perl's /g finds them: each search
     * starts where the last match ended, and after an empty match there, that one is excluded. */
    BODKIN_KIND_REGEX = 1,
    /* Terms separated by '\n', of which some may be empty. Report matches that do not overlap:
     * leftmost, then longest. */
    BODKIN_KIND_TERM_LIST = 2,
    /* Text that resembles the pattern. Report matches that are not empty and do not overlap. */
    BODKIN_KIND_APPROXIMATE = 3,
    /* Source code with holes, which are spelt ${name} and ${name...}. Report matches that are not
     * empty, do not overlap and consist of whole tokens. Every scan gets the whole text. */
    BODKIN_KIND_CODE = 4
};

/* Bits of bodkin_matcher.capabilities; the same bit in bodkin_pattern.flags asks for the service.
 * The host asks only for what a matcher declares, and only the kinds REGEX and CODE need them. */
enum {
    /* Compare by Unicode simple case folding. For other kinds the host folds text and pattern. */
    BODKIN_IGNORE_CASE = 1,
    /* Consult bodkin_scan.allows(). Other kinds consult it whenever it is there. */
    BODKIN_CHECK_EDGES = 2,
    /* Since 1.1, with BODKIN_CHECK_EDGES: be told when allows() will refuse every offset between
     * two letters, marks, decimal digits or '_', so as to rule those out without asking. */
    BODKIN_WHOLE_WORDS = 4
};

/* Bits of bodkin_scan.facts. One that is not set says nothing. */
enum {
    BODKIN_TEXT_UTF8 = 1, /* All of the text is valid UTF-8. */
    BODKIN_TEXT_ASCII = 2 /* All of it is ASCII. */
};

#define BODKIN_NO_OFFSET SIZE_MAX

/* Arrives with an empty message and BODKIN_NO_OFFSET. Filling it in is optional. */
typedef struct bodkin_error {
    size_t position; /* in the pattern */
    char message[256];
} bodkin_error;

/* An integer that users can set. */
typedef struct bodkin_parameter {
    const char *name; /* as in --set NAME=VALUE */
    const char *description;
    int64_t minimum;
    int64_t maximum;
    int64_t default_value;
} bodkin_parameter;

typedef struct bodkin_pattern {
    uint32_t abi_minor; /* the host's */
    uint32_t flags;
    const uint8_t *bytes;
    size_t length;             /* at least 1, at most the matcher's max_pattern_length */
    const int64_t *parameters; /* one for each that is declared, in order and in range */
} bodkin_pattern;

/* The bytes [start, end) of the scan's text. */
typedef struct bodkin_match {
    size_t start;
    size_t end;
    size_t term; /* TERM_LIST: the term's line in the pattern, from 0, empty ones counted; else 0 */
} bodkin_match;

enum { BODKIN_EDGE_START = 0, BODKIN_EDGE_END = 1 };

/* One search through part of a text. begin <= last_shift <= end <= length.
 *
 * The host scans again to find a match that it has counted, and may begin at the end of any earlier
 * match. That must give the same matches from there on. */
typedef struct bodkin_scan bodkin_scan;
struct bodkin_scan {
    uint32_t abi_minor;  /* the host's */
    const uint8_t *text; /* All of it may be read, as context; not a byte beyond it. */
    size_t length;
    size_t begin; /* For each match, begin <= start <= its end <= end. */
    size_t end;
    /* Seek matches at offsets up to and including this one; a later scan takes over from there.
     * For a LITERAL it is always `end` minus the pattern's length. With other kinds, a match that
     * was sought in time may turn out to start later. */
    size_t last_shift;

    /* Call these three on the thread that called scan(). */

    /* Hands over matches in ascending order; batches of some hundreds are fastest. If it returns
     * nonzero, return BODKIN_CANCELLED. */
    int (*report)(const bodkin_scan *scan, const bodkin_match *matches, size_t count);
    /* Call it about once a millisecond of work, also when nothing matches. If it returns nonzero,
     * return BODKIN_CANCELLED. */
    int (*cancelled)(const bodkin_scan *scan);
    /* Whether a match may start, or end, at this offset (not inside a word, say). NULL if it may
     * anywhere. The host drops matches that break the rule, so a LITERAL can ignore this. Other
     * kinds choose among overlapping candidates, and should choose among the allowed ones. */
    int (*allows)(const bodkin_scan *scan, size_t offset, int edge);

    bodkin_error *error; /* never NULL */
    void *host;          /* the host's own */

    uint32_t facts; /* since 1.1: what the host knows about the text */
};

/* Describes a plugin. It, and all it points to, stays valid and unchanged while that is loaded. */
typedef struct bodkin_matcher {
    uint32_t abi_major; /* BODKIN_ABI_MAJOR; the host refuses any other */
    uint32_t abi_minor; /* BODKIN_ABI_MINOR */

    const char *id;            /* of a-z, 0-9, '-', '_' and '.'; unique and stable */
    const char *name;          /* for menus */
    const char *description;   /* one line; may be NULL */
    const char *preprocessing; /* complexity, such as "O(m)"; may be NULL */
    const char *matching;      /* likewise */

    uint32_t kind;
    uint32_t capabilities;
    /* The matcher of the highest rank is the default of its kind. Leave it 0 to be one choice
     * among others; the shipped defaults have 100. */
    int32_t rank;
    size_t max_pattern_length; /* 0 if the matcher has no limit of its own */
    const bodkin_parameter *parameters;
    size_t parameter_count;

    /* On BODKIN_DONE, stores in *compiled what scan() needs. That must not change afterwards:
     * several threads scan with it at once. */
    bodkin_status (*compile)(const bodkin_pattern *pattern, void **compiled, bodkin_error *error);
    bodkin_status (*scan)(const void *compiled, const bodkin_scan *scan);
    /* Called once for each successful compile(), when no scan uses its result any more. */
    void (*release)(void *compiled);

    /* Optional, for TERM_LIST and APPROXIMATE: how many bytes from an offset on suffice to decide
     * on the match sought there, whatever lies before it. With this the host scans in windows, on
     * several threads. Without it, every scan gets the whole text. A REGEX has bodkin_cuts and
     * bodkin_horizon instead. */
    size_t (*reach)(const void *compiled);
    /* Optional: the table for a name in <bodkin/extensions.h>, or NULL for an unknown name. */
    const void *(*extension)(const char *name);
} bodkin_matcher;

/* The one symbol that a plugin exports. It should do no more than return a pointer. */
BODKIN_EXPORT const bodkin_matcher *bodkin_matcher_entry(void);

#ifdef __cplusplus
}
#endif

#endif
