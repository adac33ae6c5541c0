#pragma once

#include <filesystem>
#include <iosfwd>

#include "lib/formats/profile.hpp"

namespace bioconaid::formats {

struct InspectOptions : ProfileOptions {
  std::vector<std::string> channels;  ///< If any are named, the file is read as signals.
  enum class Show { summary, values, annotations } show = Show::summary;
};

/// Reads a file as a profile if it has G, else as signals, and writes what was understood. Returns the notes.
Notes inspect(const std::filesystem::path& path, const InspectOptions& options, std::ostream& out);

}  // namespace bioconaid::formats
