# Joins the files of the animation's page, and writes them as the C++ source `page_source`.
set(page_folder ${CMAKE_CURRENT_LIST_DIR}/page)
set(page_source ${CMAKE_CURRENT_BINARY_DIR}/animation_page.cpp)
file(GLOB page_files ${page_folder}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

file(READ ${page_folder}/page.css style)
set(scripts "")
# The last one starts the page.
foreach(name state track rules words layout pen network_view charts panel player controls)
  file(READ ${page_folder}/${name}.js script)
  string(APPEND scripts "${script}")
endforeach()
file(READ ${page_folder}/page.html page)
string(CONFIGURE "${page}" page @ONLY)

file(CONFIGURE OUTPUT ${page_source} @ONLY CONTENT [[
#include "sim/output/animation/page.hpp"

std::string_view chromasim::animation_page() {
  return R"page(@page@)page";
}
]])
set_source_files_properties(${page_source} PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)
