#include "analysis/results/hdf5.hpp"

#include <algorithm>
#include <cstring>
#include <fstream>

namespace chromasim::h5 {
namespace {

constexpr unsigned in_order = H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED;

/// A failed system call hides its reason in a long line: `…, error message = 'File too large', …`.
std::string plain_cause(const std::string& description) {
  const std::string marker = "error message = '";
  const std::size_t found = description.find(marker);
  if (found == std::string::npos) {
    return description;
  }
  const std::size_t start = found + marker.size();
  return description.substr(start, description.find('\'', start) - start);
}

Handle access_properties() {
  // After a failed write, the library's own clean-up at exit would crash.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_file_locking(access, false, true));
  return access;
}

void write_attribute(hid_t object, const char* name, hid_t type, const void* value) {
  const Handle space(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, type, value));
}

/// The attribute, if it exists and holds one value.
std::optional<Handle> open_attribute(hid_t object, const char* name) {
  if (check(H5Aexists(object, name)) == 0) {
    return std::nullopt;
  }
  Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1) {
    return std::nullopt;
  }
  return attribute;
}

/// Frees a string that the library allocated.
std::string take_text(char* text) {
  std::string copy = text != nullptr ? text : "";
  H5free_memory(text);
  return copy;
}

template <class T>
Handle write_all(hid_t file, const std::string& name, hid_t type, std::span<const T> values,
                 std::size_t row = 0) {
  const Extent extent = row > 0 ? Extent{values.size() / row, row} : Extent{values.size()};
  Handle dataset = create_dataset(file, name, type, extent);
  check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                 static_cast<const void*>(values.data())));
  return dataset;
}

template <class T>
std::vector<T> read_all(hid_t dataset, hid_t type, std::size_t length) {
  if (std::cmp_not_equal(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset))), length)) {
    throw Error("a dataset has the wrong length");
  }
  std::vector<T> values(length);
  check(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, static_cast<void*>(values.data())));
  return values;
}

}  // namespace

std::int64_t check(std::int64_t status) {
  if (status >= 0) {
    return status;
  }
  std::string cause = "HDF5 gives no cause";
  const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) {
      *static_cast<std::string*>(text) = error->desc;
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &cause);
  throw Error(plain_cause(cause));
}

Handle::~Handle() {
  if (id_ >= 0) {
    H5Idec_ref(id_);
  }
}

void Handle::close() {
  check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID)));
}

bool is_hdf5(const std::filesystem::path& path) {
  if (std::error_code ignored; !is_regular_file(path, ignored)) {
    return false;
  }
  std::ifstream file(path, std::ios::binary);
  std::string signature(4, '\0');
  for (std::streamoff offset = 0; file.seekg(offset).read(signature.data(), 4);
       offset = std::max<std::streamoff>(2 * offset, 512)) {
    if (signature == "\x89HDF") {
      return true;
    }
  }
  return false;
}

Handle create_file(const std::filesystem::path& path) {
  const Handle access = access_properties();
  // The format of HDF5 1.8 is read by every tool, and has checksums on its metadata.
  check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  const Handle creation(H5Pcreate(H5P_FILE_CREATE));
  check(H5Pset_link_creation_order(creation, in_order));
  check(H5Pset_attr_creation_order(creation, in_order));
  check(H5Pset_obj_track_times(creation, false));
  return Handle(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access));
}

Handle open_file(const std::filesystem::path& path) {
  const Handle access = access_properties();
  // In Python, netCDF may have the same file open in the same HDF5, which would then insist on
  // equal settings for locks. It keeps the files of different drivers apart, and the driver for
  // logs is the default one in all but name while it logs nothing.
  check(H5Pset_fapl_log(access, nullptr, 0, 0));
  return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, H5T_VARIABLE));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

Handle dataset_properties() {
  Handle properties(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_attr_creation_order(properties, in_order));
  check(H5Pset_obj_track_times(properties, false));
  return properties;
}

Handle create_dataset(hid_t file, const std::string& name, hid_t type, const Extent& extent,
                      hid_t properties) {
  const Handle space(H5Screate_simple(static_cast<int>(extent.size()), extent.data(), nullptr));
  return Handle(H5Dcreate2(file, name.c_str(), type, space, H5P_DEFAULT, properties, H5P_DEFAULT));
}

Handle open_dataset(hid_t file, const std::string& name) {
  return Handle(H5Dopen2(file, name.c_str(), H5P_DEFAULT));
}

bool has_dataset(hid_t file, const std::string& name) {
  return check(H5Lexists(file, name.c_str(), H5P_DEFAULT)) > 0;
}

Extent extent_of(hid_t dataset) {
  const Handle space(H5Dget_space(dataset));
  Extent extent(static_cast<std::size_t>(check(H5Sget_simple_extent_ndims(space))));
  check(H5Sget_simple_extent_dims(space, extent.data(), nullptr));
  return extent;
}

H5T_class_t class_of(hid_t dataset) {
  return H5Tget_class(Handle(H5Dget_type(dataset)));
}

Slab::Slab(hid_t dataset, const Extent& corner, const Extent& lengths)
    : in_file(H5Dget_space(dataset)),
      in_memory(H5Screate_simple(static_cast<int>(lengths.size()), lengths.data(), nullptr)) {
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, corner.data(), nullptr, lengths.data(),
                            nullptr));
}

void set_attribute(hid_t object, const char* name, const std::string& text) {
  const char* const letters = text.c_str();
  write_attribute(object, name, text_type(), static_cast<const void*>(&letters));
}

void set_attribute(hid_t object, const char* name, std::int32_t value) {
  write_attribute(object, name, H5T_NATIVE_INT32, &value);
}

void set_attribute(hid_t object, const char* name, double value) {
  write_attribute(object, name, H5T_NATIVE_DOUBLE, &value);
}

std::optional<std::string> text_attribute(hid_t object, const char* name) {
  const auto attribute = open_attribute(object, name);
  if (!attribute) {
    return std::nullopt;
  }
  const Handle type(H5Aget_type(*attribute));
  if (H5Tget_class(type) != H5T_STRING) {
    return std::nullopt;
  }
  if (check(H5Tis_variable_str(type)) > 0) {
    char* letters = nullptr;
    check(H5Aread(*attribute, type, static_cast<void*>(&letters)));
    return take_text(letters);
  }
  std::string text(H5Tget_size(type), '\0');  // as netCDF tools rewrite it
  check(H5Aread(*attribute, type, text.data()));
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::optional<std::int64_t> whole_attribute(hid_t object, const char* name) {
  const auto attribute = open_attribute(object, name);
  if (!attribute || H5Tget_class(Handle(H5Aget_type(*attribute))) != H5T_INTEGER) {
    return std::nullopt;
  }
  std::int64_t value = 0;
  check(H5Aread(*attribute, H5T_NATIVE_INT64, &value));
  return value;
}

Handle write_vector(hid_t file, const std::string& name, std::span<const std::int32_t> values) {
  return write_all(file, name, H5T_NATIVE_INT32, values);
}

Handle write_vector(hid_t file, const std::string& name, std::span<const double> values,
                    std::size_t row) {
  return write_all(file, name, H5T_NATIVE_DOUBLE, values, row);
}

Handle write_vector(hid_t file, const std::string& name, std::span<const std::string> values,
                    std::size_t row) {
  std::vector<const char*> letters(values.size());
  std::transform(values.begin(), values.end(), letters.begin(),
                 [](const std::string& text) { return text.c_str(); });
  return write_all<const char*>(file, name, text_type(), letters, row);
}

std::vector<std::int64_t> read_wholes(hid_t dataset, std::size_t length) {
  return read_all<std::int64_t>(dataset, H5T_NATIVE_INT64, length);
}

std::vector<double> read_reals(hid_t dataset, std::size_t length) {
  return read_all<double>(dataset, H5T_NATIVE_DOUBLE, length);
}

std::vector<std::string> read_texts(hid_t dataset, std::size_t length) {
  const auto letters = read_all<char*>(dataset, text_type(), length);
  std::vector<std::string> texts(length);
  std::transform(letters.begin(), letters.end(), texts.begin(), take_text);
  return texts;
}

}  // namespace chromasim::h5
