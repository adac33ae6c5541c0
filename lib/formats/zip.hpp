#pragma once

#include "lib/formats/input.hpp"

namespace bioconaid::formats {

/// If `input` is a zip archive, the one file in it, unpacked as it is read. Otherwise `input` itself.
Input unzip_if_zipped(Input input, const Progress& progress);

}  // namespace bioconaid::formats
