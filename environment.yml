# The compiler and the libraries, from conda-forge. `./task` uses this where it cannot use apt.
# To build with pip there: conda env create --file environment.yml; conda activate chromasim
name: chromasim
channels: [conda-forge, nodefaults]
dependencies:
  - gcc=13
  - gxx=13
  - binutils
  - cmake
  - ninja
  - cadical
  - cereal
  - cli11
  - doctest
  - fmt
  - hdf5=*=nompi*
  - libabseil
  - libboost-devel
  - libdeflate
  - libutf8proc
  - nlohmann_json
  - openssl
  - tzdata
  - yaml-cpp
  - zlib
  - python>=3.10,<3.14
  - pip
