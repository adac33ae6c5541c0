find_package(Boost REQUIRED)
find_package(fmt REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

bioconaid_library(sortie SUBFOLDERS report rerun store
  PUBLIC bioconaid_models bioconaid_plot
  PRIVATE bioconaid_formats bioconaid_system Boost::headers fmt::fmt SQLite::SQLite3 Threads::Threads ZLIB::ZLIB)
target_compile_definitions(bioconaid_sortie PRIVATE BIOCONAID_VERSION="${PROJECT_VERSION}")
bioconaid_embed(bioconaid_sortie bioconaid::sortie::report_style ${CMAKE_CURRENT_SOURCE_DIR}/report/report.css)
