bodkin_add_library(bodkin_matches
    SOURCES linetests.cpp matchinglines.cpp occurrences.cpp tally.cpp visiblematches.cpp
    PUBLIC bodkin_replace)
