add_custom_target(bodkin_matchers)
add_subdirectory(lookout)
add_subdirectory(regex)
add_subdirectory(sieve)

# bodkin_add_matcher(ID SOURCES ... [LIBRARIES ...]): the sources are in the folder named ID.
function(bodkin_add_matcher id)
    cmake_parse_arguments(arg "" "" "SOURCES;LIBRARIES" ${ARGN})
    list(TRANSFORM arg_SOURCES PREPEND ${id}/)
    set(target bodkin_matcher_${id})
    add_library(${target} MODULE ${arg_SOURCES})
    target_include_directories(${target} PRIVATE .)
    target_link_libraries(${target} PRIVATE Bodkin::Matcher ${arg_LIBRARIES})
    # Otherwise a short loop's speed swings by a quarter with where the linker happens to put it.
    target_compile_options(${target} PRIVATE -falign-functions=64)
    target_link_options(${target} PRIVATE
        LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
    set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${id}
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${BODKIN_MATCHER_DIR})
    add_dependencies(bodkin_matchers ${target})
    set_property(TARGET bodkin_matchers APPEND PROPERTY IDS ${id})
    install(TARGETS ${target} LIBRARY DESTINATION ${BODKIN_MATCHER_DIR})
endfunction()

# The literal matcher with the highest rank comes first: the command line loads no other by default.
bodkin_add_matcher(simd SOURCES simd.cpp filter.cpp needle.cpp probechooser.cpp twoway.cpp
    LIBRARIES bodkin_vectors)
bodkin_add_matcher(naive SOURCES naive.cpp)
bodkin_add_matcher(rabin-karp SOURCES rabinkarp.cpp)
bodkin_add_matcher(automaton SOURCES automaton.cpp)
bodkin_add_matcher(kmp SOURCES kmp.cpp)
bodkin_add_matcher(boyer-moore SOURCES boyermoore.cpp)
bodkin_add_matcher(regex SOURCES limits.cpp regex.cpp LIBRARIES bodkin_regex)
bodkin_add_matcher(aho-corasick SOURCES ahocorasick.cpp LIBRARIES bodkin_lookout bodkin_sieve)
bodkin_add_matcher(approximate SOURCES approximate.cpp LIBRARIES bodkin_sieve ICU::uc)
bodkin_add_matcher(structure
    SOURCES candidates.cpp lexeme.cpp operands.cpp program.cpp search.cpp statements.cpp
        structure.cpp tokens.cpp
    LIBRARIES bodkin_lookout bodkin_syntax ICU::uc)
