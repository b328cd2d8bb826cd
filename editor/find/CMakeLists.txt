bodkin_add_library(bodkin_find MOC
    SOURCES findcontroller.cpp findmodel.cpp loosersearch.cpp opendocuments.h searchsurface.cpp
    PUBLIC bodkin_search)
