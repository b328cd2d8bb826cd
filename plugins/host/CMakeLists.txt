bodkin_add_library(bodkin_host
    SOURCES compiledpattern.cpp conformance.cpp loadguard.cpp matcher.cpp matcherregistry.cpp
    PUBLIC bodkin_base Bodkin::Matcher)
target_compile_definitions(bodkin_host PRIVATE
    BODKIN_MATCHERS_FROM_BIN="${BODKIN_MATCHERS_FROM_BIN}")
