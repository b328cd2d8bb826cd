#include "inspector/examples.h"

namespace bodkin {

std::vector<Example> workedExamples()
{
    return {
        {"naive", "acaabc", "aab"},
        {"naive",
         QString(24, u'a') + u'b',
         "aaaaaaab",
         {},
         QCoreApplication::translate("Example", "its worst case")},
        {"rabin-karp",
         "2359023141526739921",
         "31415",
         {{"radix", 10}, {"modulus", 13}, {"zero", 48}}},
        {"rabin-karp", "aabbcaba", "cab", {{"radix", 26}, {"modulus", 3}, {"zero", 0}}},
        {"automaton", "abababacaba", "ababaca"},
        {"automaton", "abbabbcb", "abbc"},
        {"kmp", "ababababacababaca", "ababaca"},
        {"kmp", "ababcabababd", "ababd"},
        {"boyer-moore", "a needle in a needlework basket", "needle"},
        {"regex", "abac abbbc ac", "ab+c"},
    };
}

} // namespace bodkin
