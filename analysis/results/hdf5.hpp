#pragma once

// The little of HDF5's C interface that we use, with RAII and exceptions.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <hdf5.h>

namespace chromasim::h5 {

/// Holds the innermost cause on HDF5's error stack.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Returns `status` unless it is negative.
std::int64_t check(std::int64_t status);

/// Owns any identifier.
class Handle {
 public:
  Handle() = default;
  explicit Handle(hid_t id) : id_(check(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle();

  operator hid_t() const { return id_; }
  /// Closes it now, and reports a failure that the destructor could not.
  void close();

 private:
  hid_t id_ = H5I_INVALID_HID;
};

using Extent = std::vector<hsize_t>;

/// Whether it has HDF5's signature, at its start or after a user block.
bool is_hdf5(const std::filesystem::path& path);

// Files take no lock: a new one is private until it is renamed, and locks fail on NFS.
Handle create_file(const std::filesystem::path& path);
Handle open_file(const std::filesystem::path& path);

/// Variable-length UTF-8.
Handle text_type();
/// Properties for a new dataset: no time stamps, and attributes kept in order.
Handle dataset_properties();
Handle create_dataset(hid_t file, const std::string& name, hid_t type, const Extent& extent,
                      hid_t properties = dataset_properties());
Handle open_dataset(hid_t file, const std::string& name);
bool has_dataset(hid_t file, const std::string& name);
Extent extent_of(hid_t dataset);
H5T_class_t class_of(hid_t dataset);

/// A box of a dataset, and the matching space in memory.
struct Slab {
  Slab(hid_t dataset, const Extent& corner, const Extent& lengths);
  Handle in_file;
  Handle in_memory;
};

void set_attribute(hid_t object, const char* name, const std::string& text);
void set_attribute(hid_t object, const char* name, std::int32_t value);
void set_attribute(hid_t object, const char* name, double value);
std::optional<std::string> text_attribute(hid_t object, const char* name);
std::optional<std::int64_t> whole_attribute(hid_t object, const char* name);

Handle write_vector(hid_t file, const std::string& name, std::span<const std::int32_t> values);
// With a `row` length, these two write a matrix.
Handle write_vector(hid_t file, const std::string& name, std::span<const double> values,
                    std::size_t row = 0);
Handle write_vector(hid_t file, const std::string& name, std::span<const std::string> values,
                    std::size_t row = 0);
// Each of these throws unless the dataset has that many values.
std::vector<std::int64_t> read_wholes(hid_t dataset, std::size_t length);
std::vector<double> read_reals(hid_t dataset, std::size_t length);
std::vector<std::string> read_texts(hid_t dataset, std::size_t length);

}  // namespace chromasim::h5
