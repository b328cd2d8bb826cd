bodkin_add_library(bodkin_batch
    SOURCES rewrite.cpp textstream.cpp
    PUBLIC bodkin_files bodkin_search)
