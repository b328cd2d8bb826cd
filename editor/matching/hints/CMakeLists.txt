bodkin_add_library(bodkin_hints
    SOURCES codehints.cpp fieldsyntax.cpp
    PUBLIC bodkin_replace
    PRIVATE bodkin_syntax)
