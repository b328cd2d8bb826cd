bodkin_add_library(bodkin_search MOC
    SOURCES blocks.cpp casing.cpp cuts.cpp fieldsyntax.cpp folding.cpp linetests.cpp livesearch.cpp
        matchindex.cpp matchinglines.cpp replaceall.cpp replacementtemplate.cpp replacer.cpp scanner.cpp
        searcher.cpp shortcut.cpp tally.cpp unicode.cpp visiblematches.cpp window.cpp
    PUBLIC bodkin_host bodkin_text
    PRIVATE bodkin_syntax ICU::uc)
