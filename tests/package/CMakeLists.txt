# It runs the programs as a user's shell would, which a sanitizer's runtime does not suit.
if(NOT BODKIN_SANITIZERS)
    add_test(NAME package/install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install ${PROJECT_BINARY_DIR})
    set_tests_properties(package/install PROPERTIES TIMEOUT 600)
endif()

# package/install builds this against the install; here it is compiled so that it can be linted.
add_library(embed_example OBJECT embed/embed.cpp)
target_link_libraries(embed_example PRIVATE Bodkin::FindBar)
