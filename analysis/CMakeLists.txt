add_library(chromasim_analysis OBJECT
  results/axes.cpp
  results/cell.cpp
  results/checkpoint.cpp
  results/chunk_codec.cpp
  results/hdf5.cpp
  results/header.cpp
  results/journal.cpp
  results/layout.cpp
  results/migration.cpp
  results/series_writer.cpp
  results/reader.cpp
  results/segment.cpp
  results/site_sets.cpp
  results/staged_file.cpp
  results/tiling.cpp
  results/writer.cpp
  statistics/backlog.cpp
  statistics/comparison.cpp
  statistics/drift.cpp
  statistics/estimate.cpp
  statistics/intervals.cpp
  statistics/measures.cpp
  statistics/summary.cpp
  statistics/time_series.cpp
  statistics/totals.cpp)

target_link_libraries(chromasim_analysis
  PUBLIC HDF5::HDF5 cereal::cereal
  PRIVATE hdf5::hdf5_hl Boost::headers fmt::fmt ${DEFLATE_LIBRARY})
target_include_directories(chromasim_analysis SYSTEM PRIVATE ${DEFLATE_INCLUDE_DIR})
chromasim_configure(chromasim_analysis)
