bodkin_add_library(bodkin_scan MOC
    SOURCES blocks.cpp cuts.cpp linegate.cpp livesearch.cpp matchindex.cpp options.cpp regionfilter.cpp
        regionreader.cpp scanner.cpp searcher.cpp window.cpp
    PUBLIC bodkin_folding bodkin_host
    PRIVATE bodkin_syntax)
