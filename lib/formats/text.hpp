#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "lib/formats/options.hpp"

namespace bioconaid::formats {

/// A small text file as UTF-8 without a byte-order mark, each line ended by "\n".
/// It may be saved as UTF-8, UTF-16, UTF-32 or in a code page, with any line end. If the code page had to be guessed,
/// that is added to `notes`. Throws std::invalid_argument if the file is missing, too large or not text.
std::string read_text(const std::filesystem::path& path, const std::string& encoding = "", Notes* notes = nullptr);

/// The same for bytes in memory. `name` is for messages.
std::string decode_text(std::string_view bytes, const std::string& name, const std::string& encoding = "",
                        Notes* notes = nullptr);

}  // namespace bioconaid::formats
