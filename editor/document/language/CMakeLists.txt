bodkin_add_library(bodkin_language
    SOURCES brackets.cpp catalogue.cpp corrections.cpp definition.cpp definitionset.cpp
        detection.cpp element.cpp grammar.cpp lexedtext.cpp lexer.cpp linematcher.cpp pattern.cpp
    PUBLIC bodkin_text
    PRIVATE PkgConfig::Pcre2)

file(GLOB corrections CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} corrections/*.xml)
qt_add_resources(bodkin_language corrections FILES ${corrections} PREFIX / OPTIONS --no-compress)
