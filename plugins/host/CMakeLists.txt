bodkin_add_library(bodkin_host
    SOURCES compiledpattern.cpp conformance.cpp loadguard.cpp matcher.cpp matcherregistry.cpp
        partchecks.cpp spans.cpp
    PUBLIC bodkin_base Bodkin::Matcher
    PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(bodkin_host PRIVATE
    "BODKIN_SHIPPED_MATCHERS=\"$<JOIN:$<TARGET_PROPERTY:bodkin_matchers,IDS>,$<COMMA>>\""
    BODKIN_MATCHERS_FROM_BIN="${BODKIN_MATCHERS_FROM_BIN}")
