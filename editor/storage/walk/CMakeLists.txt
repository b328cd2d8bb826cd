bodkin_add_library(bodkin_walk
    SOURCES glob.cpp ignorerules.cpp walk.cpp worktree.cpp
    PUBLIC bodkin_files)
