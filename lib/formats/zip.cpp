#include "lib/formats/zip.hpp"

#include <zip.h>

#include <memory>

#include "lib/formats/limits.hpp"
#include "lib/formats/signatures.hpp"
#include "lib/formats/table/cells.hpp"

namespace bioconaid::formats {
namespace {

struct OpenArchive {
  std::string bytes;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive{nullptr, zip_discard};
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member{nullptr, zip_fclose};
  std::uint64_t unzipped_bytes = 0;
};

void open_archive(OpenArchive& zip, const std::string& name) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* source = zip_source_buffer_create(zip.bytes.data(), zip.bytes.size(), 0, &error);
  if (source != nullptr) zip.archive.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (zip.archive) return;
  zip_source_free(source);
  refuse(name, "the zip archive is damaged or cut short ({})", cause);
}

zip_stat_t only_member(zip_t* archive, const std::string& name) {
  std::vector<std::string> names;
  zip_stat_t found{};
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); ++i) {
    zip_stat_t entry{};
    if (zip_stat_index(archive, i, 0, &entry) != 0 || entry.name == nullptr) continue;
    const std::string_view path = entry.name;
    if (path == "[Content_Types].xml" || path == "mimetype")
      refuse(name, "is a spreadsheet or a document; save it as CSV");
    if (path.ends_with('/') || path.starts_with("__MACOSX/") || path.ends_with(".DS_Store")) continue;
    names.emplace_back(path);
    found = entry;
  }
  if (names.empty()) refuse(name, "the zip archive is empty");
  if (names.size() > 1) refuse(name, "the zip archive holds {}; unpack it and name one", quote_list(names));
  return found;
}

void check_unzipped_size(std::uint64_t bytes, std::size_t zipped_bytes, const std::string& name) {
  if (bytes > limits::unzipped_bytes)
    refuse(name, "unzips to more than the limit of {} GiB", limits::unzipped_bytes >> 30);
  if (bytes > limits::text_bytes && bytes / limits::unzip_ratio > zipped_bytes) {
    refuse(name, "unzips to more than the limit of {} times its size; unpack it first", limits::unzip_ratio);
  }
}

}  // namespace

ByteReader unzip_if_zipped(ByteReader input, const Progress& progress) {
  if (!is_zip(input.peek(signature_bytes))) return input;
  const std::string name = input.name();
  auto zip = std::make_shared<OpenArchive>();
  zip->bytes = input.rest(limits::held_bytes);
  open_archive(*zip, name);
  const zip_stat_t entry = only_member(zip->archive.get(), name);
  check_unzipped_size(entry.size, zip->bytes.size(), name);
  zip->member.reset(zip_fopen_index(zip->archive.get(), entry.index, 0));
  if (!zip->member) refuse(name, "cannot unzip ({})", zip_strerror(zip->archive.get()));

  auto read_some = [zip, name](char* buffer, std::size_t size) {
    const zip_int64_t count = zip_fread(zip->member.get(), buffer, size);
    if (count < 0) refuse(name, "the zip archive is damaged ({})", zip_file_strerror(zip->member.get()));
    check_unzipped_size(zip->unzipped_bytes += count, zip->bytes.size(), name);  // The stated size may be false.
    return static_cast<std::size_t>(count);
  };
  return {name, read_some, entry.size, progress};
}

}  // namespace bioconaid::formats
