bodkin_add_library(bodkin_hints
    SOURCES fieldsyntax.cpp
    PUBLIC bodkin_replace
    PRIVATE bodkin_syntax)
