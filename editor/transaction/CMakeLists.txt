bodkin_add_library(bodkin_transaction
    SOURCES byteedits.cpp recordfile.cpp rewrite.cpp savebatch.cpp transaction.cpp undoformat.cpp
        undorecord.cpp
    PUBLIC bodkin_filesearch
    PRIVATE PkgConfig::XxHash)
