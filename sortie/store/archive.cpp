#include "sortie/store/archive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "lib/formats/encoding.hpp"
#include "sortie/store/schema.hpp"
#include "sortie/store/sortie_writer.hpp"
#include "sortie/text.hpp"

namespace bioconaid::sortie {
namespace {

/// An id looks like "20260314-092653-subject-07-5f3a9c01". It sorts by time, names its owner, and is a safe file name.
std::string new_id(std::time_t started, const std::map<std::string, std::string>& metadata) {
  constexpr std::size_t longest_name_bytes = 32;
  std::string name;
  for (const char* key : {keys::subject, keys::cockpit}) {
    if (name.empty() && metadata.contains(key)) name = slug(metadata.at(key), longest_name_bytes);
  }
  return fmt::format("{}-{}{}{:08x}", utc_text(started, "%Y%m%d-%H%M%S"), name, name.empty() ? "" : "-",
                     std::random_device()());
}

bool is_plain_name(const std::string& id) {
  return !id.empty() && id.front() != '.' && id.find_first_of(std::string_view("/\\\0", 3)) == std::string::npos &&
         formats::is_utf8(id);
}

}  // namespace

Archive::Archive(std::filesystem::path folder) : folder_(std::move(folder)) {
  try {
    make_private_folder(folder_);
  } catch (const DiskError&) {
    // Each recorder reports this failure later.
  }
  writer_ = std::make_unique<SortieWriter>(folder_);
}

Archive::~Archive() = default;

std::unique_ptr<Recorder> Archive::record(const models::Setup& setup,
                                          const std::map<std::string, std::string>& metadata,
                                          std::chrono::system_clock::time_point now) {
  const std::time_t started = std::chrono::system_clock::to_time_t(now);
  const auto spool =
      std::make_shared<Spool>(Opening{new_id(started, metadata), started, setup.tick_hz, models::to_settings(setup)});
  for (const auto& [key, value] : metadata) spool->set_metadata(key, value);
  writer_->adopt(spool);
  return std::make_unique<Recorder>(spool);
}

void Archive::flush(const std::string& id) { writer_->flush(id); }

std::vector<std::string> Archive::finish() { return writer_->finish(); }

std::vector<std::string> Archive::ids() const {
  std::vector<std::string> ids;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    const std::string id = entry->path().stem().string();
    if (entry->path().extension() == schema::extension && is_plain_name(id)) ids.push_back(id);
  }
  std::ranges::sort(ids, std::greater());
  return ids;
}

std::optional<std::filesystem::path> Archive::find(const std::string& id) const {
  std::filesystem::path path = folder_ / (id + schema::extension);
  std::error_code ignored;
  if (!is_plain_name(id) || !std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  return path;
}

bool Archive::recording(const std::string& id) const { return writer_->writing(id); }

}  // namespace bioconaid::sortie
