bodkin_add_library(bodkin_language
    SOURCES brackets.cpp catalogue.cpp corrections.cpp definition.cpp detection.cpp element.cpp
        grammar.cpp lexedtext.cpp lexer.cpp pattern.cpp
    PUBLIC bodkin_text
    PRIVATE PkgConfig::Pcre2)
