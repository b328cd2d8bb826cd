# It runs the programs as a user's shell would, which a sanitizer's runtime does not suit.
if(NOT BODKIN_SANITIZERS)
    foreach(part programs findbar released source translation)
        add_test(NAME package/${part}
            COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install ${PROJECT_BINARY_DIR} ${part})
        set_tests_properties(package/${part} PROPERTIES TIMEOUT 600)
    endforeach()
endif()

# package/findbar builds this against the install; here it is compiled so that it can be linted.
add_library(embed_example OBJECT embed/embed.cpp)
target_link_libraries(embed_example PRIVATE Bodkin::FindBar)
