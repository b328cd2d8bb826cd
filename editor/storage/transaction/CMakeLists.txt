bodkin_add_library(bodkin_transaction
    SOURCES recorder.cpp recordfile.cpp replay.cpp savebatch.cpp stager.cpp transaction.cpp
        undoformat.cpp undorecord.cpp
    PUBLIC bodkin_rewrite
    PRIVATE PkgConfig::XxHash)
