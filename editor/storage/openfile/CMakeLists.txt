bodkin_add_library(bodkin_openfile MOC
    SOURCES filewatch.cpp openfile.cpp reread.cpp
    PUBLIC bodkin_recovery)
