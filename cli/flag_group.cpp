#include "cli/flag_group.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "lib/formats/errors.hpp"
#include "lib/text/letter_case.hpp"
#include "sortie/store/reader.hpp"

namespace bioconaid::cli {
namespace {

/// Finds a bad name for a plot or a report before the work starts. `format` is an extension, such as ".svg".
void check_output_name(const std::filesystem::path& path, const std::string& format) {
  static const std::set<std::string> picture_formats{".avif", ".bmp",  ".emf", ".eps", ".gif",  ".heic", ".ico",
                                                     ".jpeg", ".jpg",  ".jxl", ".pdf", ".png",  ".ppm",  ".ps",
                                                     ".svg",  ".svgz", ".tga", ".tif", ".tiff", ".webp", ".wmf"};
  const std::string extension = lower_case(path.extension().string());
  if (extension != format && picture_formats.contains(extension)) {
    formats::refuse(path.string(), "only {} can be written here; name the file {}, and convert it if you need {}",
                    format, path.stem().string() + format, extension);
  }
  std::error_code ignored;
  if (path.has_parent_path() && !std::filesystem::is_directory(path.parent_path(), ignored)) {
    formats::refuse(path.string(), "there is no folder {}", path.parent_path().string());
  }
}

}  // namespace

void FlagGroup::add_checks(CLI::Option& option, const std::string& usage) {
  if (usage.find("FILE") != std::string::npos && usage.find("SORTIE") == std::string::npos) option.each(refuse_sortie);
  for (const char* format : {".svg", ".html"}) {
    if (usage.ends_with(format)) option.each([format](const std::string& path) { check_output_name(path, format); });
  }
}

void refuse_sortie(const std::string& path) {
  if (!sortie::is_sortie(path)) return;
  formats::refuse(path,
                  "is a sortie, which cannot be used here; `bioconaid inspect` describes it, and "
                  "`bioconaid export` writes its rows or one of its signals as CSV");
}

models::SettingList split_assignments(const std::string& flag, const std::vector<std::string>& assignments) {
  models::SettingList values;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) formats::refuse(fmt::format("{} {}", flag, assignment), "expected NAME=VALUE");
    values.emplace_back(assignment.substr(0, equals), assignment.substr(equals + 1));
  }
  return values;
}

}  // namespace bioconaid::cli
