# All but the entry point and the limits, so that the tests can link it with limits of their own.
bodkin_add_library(bodkin_regex
    SOURCES alphabet.cpp backward.cpp candidates.cpp cuts.cpp description.cpp forward.cpp guide.cpp
        linearsearch.cpp literals.cpp narrator.cpp nfa.cpp outline.cpp pcresearch.cpp plan.cpp
        source.cpp statetable.cpp tree.cpp unfolding.cpp
    PUBLIC bodkin_lookout bodkin_sieve bodkin_syntax PkgConfig::Pcre2
    PRIVATE ICU::uc)
target_compile_options(bodkin_regex PRIVATE -falign-functions=64)
