bodkin_add_library(bodkin_filesearch
    SOURCES filescope.cpp foldersearch.cpp gitchanges.cpp hits.cpp otherencoding.cpp
        passages.cpp segmenter.cpp source.cpp textstream.cpp ticks.cpp
    PUBLIC bodkin_language bodkin_replace bodkin_walk)
