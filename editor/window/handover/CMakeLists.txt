bodkin_add_library(bodkin_handover MOC
    SOURCES handover.cpp location.cpp
    PUBLIC bodkin_files)
