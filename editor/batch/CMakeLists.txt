bodkin_add_library(bodkin_batch
    SOURCES otherencoding.cpp rewrite.cpp textstream.cpp
    PUBLIC bodkin_files bodkin_search)
