bodkin_add_library(bodkin_transaction
    SOURCES byteedits.cpp recorder.cpp recordfile.cpp replay.cpp rewrite.cpp savebatch.cpp
        rewritesteps.cpp stager.cpp transaction.cpp undoformat.cpp undorecord.cpp
    PUBLIC bodkin_filesearch bodkin_recipe
    PRIVATE PkgConfig::XxHash)
