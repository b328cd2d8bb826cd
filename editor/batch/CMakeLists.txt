bodkin_add_library(bodkin_batch
    SOURCES byteedits.cpp choice.cpp foldersearch.cpp glob.cpp hits.cpp ignorerules.cpp
        otherencoding.cpp recordfile.cpp rewrite.cpp savebatch.cpp source.cpp
        textstream.cpp transaction.cpp undoformat.cpp undorecord.cpp walk.cpp worktree.cpp
    PUBLIC bodkin_files bodkin_replace
    PRIVATE PkgConfig::XxHash)
