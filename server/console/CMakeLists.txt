find_package(Boost 1.74 REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(Threads REQUIRED)
find_path(BIOCONAID_DYGRAPHS dygraph.min.js PATHS /usr/share/javascript/dygraphs REQUIRED
          DOC "Folder of dygraph.min.js, from Debian's libjs-dygraphs")

bioconaid_library(console PUBLIC bioconaid_api PRIVATE bioconaid_system Boost::headers OpenSSL::SSL Threads::Threads)
# Beast's templates take much longer to optimise further, and a browser would not notice.
target_compile_options(bioconaid_console PRIVATE -O1)

file(GLOB_RECURSE page CONFIGURE_DEPENDS page/*.html page/*.css page/*.js page/*.svg)
bioconaid_embed(bioconaid_console bioconaid::server::page_files ${page} ${BIOCONAID_DYGRAPHS}/dygraph.min.js)
