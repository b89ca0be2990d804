#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <cpl_minixml.h>

namespace chromasim {

/// The cells of an Excel workbook (ECMA-376), as it stores them. It is a part of the GDAL module.
///
/// GDAL's own driver guesses a cell's type from how it is shown, and loses a time that is not. So
/// this class uses only GDAL's readers of zip and XML. Its functions throw `std::runtime_error`.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
  };

  /// `path` is one of GDAL's.
  explicit Workbook(const std::string& path);

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  [[nodiscard]] bool has_values(const Sheet& sheet) const;
  /// Dates are written as in ISO 8601, and times as `h:mm:ss`, to the millisecond.
  [[nodiscard]] std::string as_csv(const Sheet& sheet) const;

 private:
  /// What a style shows of a number.
  struct Shown {
    bool date = false;
    bool time = false;
  };

  static Shown shown_by(std::string_view format);
  [[nodiscard]] std::string text_of_part(const std::string& part) const;
  [[nodiscard]] CPLXMLTreeCloser parse_part(const std::string& part) const;
  void read_styles(const std::string& part);
  [[nodiscard]] std::string cell_text(const CPLXMLNode* cell) const;
  [[nodiscard]] std::string spell_serial(double days, Shown shown) const;

  std::string root_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> shared_strings_;
  std::vector<Shown> styles_;
  bool counts_from_1904_ = false;
};

}  // namespace chromasim
