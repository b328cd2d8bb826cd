bodkin_add_library(bodkin_recovery
    SOURCES journal.cpp journalformat.cpp recovery.cpp
    PUBLIC bodkin_files
    PRIVATE PkgConfig::XxHash)
