bodkin_add_library(bodkin_folding
    SOURCES casing.cpp folding.cpp preservecase.cpp shortcut.cpp unicode.cpp
    PUBLIC bodkin_text
    PRIVATE ICU::uc)
