#pragma once

#include <string_view>

namespace chromasim {

/// The files of `page` as one, with `{run}` in place of the data. page.cmake writes its source.
std::string_view animation_page();

}  // namespace chromasim
