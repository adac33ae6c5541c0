#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sortie/store/database.hpp"

namespace bioconaid::sortie {

/// Whether the file is marked as a sortie, however damaged the rest may be.
bool has_signature(const Database& database);

/// Throws std::invalid_argument unless the file is a sortie of a version that this program knows.
std::unique_ptr<Database> open_sortie(const std::filesystem::path& path);

/// The names of the columns that are packed in the blobs of "ticks" or "overview".
std::vector<std::string> packed_columns(Database& database, const char* table);

}  // namespace bioconaid::sortie
