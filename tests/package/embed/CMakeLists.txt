# Embeds the find bar from an installed Bodkin; or, given BODKIN_GIT_URL, from its source.
cmake_minimum_required(VERSION 3.25)
project(Embed LANGUAGES CXX)

if(BODKIN_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(Bodkin GIT_REPOSITORY ${BODKIN_GIT_URL} GIT_TAG main)
    FetchContent_MakeAvailable(Bodkin)
    find_package(Qt6 REQUIRED COMPONENTS Widgets)
else()
    find_package(Bodkin 1 REQUIRED)
endif()

add_executable(embed embed.cpp)
target_link_libraries(embed PRIVATE Bodkin::FindBar)
