bodkin_add_library(bodkin_find MOC
    SOURCES findcontroller.cpp findmodel.cpp highlighter.cpp navigator.cpp opendocuments.h
        searchsurface.cpp substituter.cpp suggester.cpp
    PUBLIC bodkin_search)
