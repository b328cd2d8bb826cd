bodkin_add_library(bodkin_findcontrol MOC
    SOURCES findcontroller.cpp findmodel.cpp highlighter.cpp linefilter.cpp navigator.cpp
        opendocuments.h pins.cpp savedsearches.cpp searchsurface.cpp settling.cpp storedsearch.cpp
        substituter.cpp suggester.cpp
    PUBLIC bodkin_matches)
