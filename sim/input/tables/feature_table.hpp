// How features become a table. The GDAL module includes this too.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace chromasim {

inline constexpr const char* longitude_of_point = "the point's longitude";
inline constexpr const char* latitude_of_point = "the point's latitude";
/// For points without a coordinate system.
inline constexpr const char* x_of_point = "the point's x";
inline constexpr const char* y_of_point = "the point's y";

/// Only if some point has one. It is often junk, so it gets a role only from the scenario.
inline constexpr const char* height_of_point = "the point's height";

/// Adds a row to the text of a CSV, on one line.
inline void append_row(std::string& text, const std::vector<std::string>& fields) {
  for (const std::string& field : fields) {
    text += &field == fields.data() ? "\"" : ",\"";
    for (const char letter : field) {
      const bool is_control = static_cast<unsigned char>(letter) < ' ';
      text.append(letter == '"' ? 2 : 1, is_control ? ' ' : letter);
    }
    text += '"';
  }
  text += '\n';
}

/// What the GDAL module is given. It gets bytes and no path, so it can reach nothing else.
struct GdalRequest {
  /// The only one that may open it.
  std::string driver;
  /// By extension. `main` is the one to open.
  std::map<std::string, std::string> files;
  std::string main;
  std::string layer;
};

struct GdalAnswer {
  std::string text;
  std::string note;
  /// Empty unless it failed.
  std::string error;
};

using GdalReader = void(GdalRequest&, GdalAnswer&);

}  // namespace chromasim
