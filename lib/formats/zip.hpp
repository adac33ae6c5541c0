#pragma once

#include "lib/formats/byte_reader.hpp"

namespace bioconaid::formats {

/// If `input` is a zip archive, the one file in it, unpacked as it is read. Otherwise `input` itself.
ByteReader unzip_if_zipped(ByteReader input, const Progress& progress);

}  // namespace bioconaid::formats
