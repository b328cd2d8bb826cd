bodkin_add_library(bodkin_find MOC
    SOURCES findcontroller.cpp findmodel.cpp loosersearch.cpp searchsurface.cpp
    PUBLIC bodkin_search)
