bodkin_add_library(bodkin_batch
    SOURCES glob.cpp ignorerules.cpp otherencoding.cpp rewrite.cpp textstream.cpp walk.cpp
        worktree.cpp
    PUBLIC bodkin_files bodkin_search)
