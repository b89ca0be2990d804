# Names all missing libraries at once, for those who meet this build through pip.
set(missing "")
foreach(pair absl/time/time.h=libabsl-dev
    boost/version.hpp=libboost-graph-dev cadical.hpp=libcadical-dev
    cereal/cereal.hpp=libcereal-dev CLI/CLI.hpp=libcli11-dev fmt/format.h=libfmt-dev
    hdf5.h=libhdf5-dev libdeflate.h=libdeflate-dev nlohmann/json.hpp=nlohmann-json3-dev
    openssl/evp.h=libssl-dev utf8proc.h=libutf8proc-dev
    yaml-cpp/yaml.h=libyaml-cpp-dev zlib.h=zlib1g-dev)
  string(REPLACE "=" ";" pair ${pair})
  list(GET pair 0 header)
  list(GET pair 1 package)
  unset(folder)
  find_path(folder ${header} PATH_SUFFIXES hdf5/serial NO_CACHE)
  if(NOT folder)
    string(APPEND missing " ${package}")
  endif()
endforeach()
if(missing)
  message(FATAL_ERROR "Chromasim is built from C++, and libraries are missing. On Debian:\n"
    "  apt-get install python3-dev${missing}\n"
    "Without root, make a conda environment from the project's environment.yml, and run pip there.\n"
    "A wheel from `./task wheel` needs none of them.")
endif()
