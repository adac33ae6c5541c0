#include "lib/formats/text.hpp"

#include "lib/formats/limits.hpp"
#include "lib/formats/lines.hpp"

namespace bioconaid::formats {

std::string read_text(const std::filesystem::path& path, const std::string& encoding, Notes* notes) {
  ByteReader input = ByteReader::file(path);
  return decode_text(input.rest(limits::text_bytes), input.name(), encoding, notes);
}

std::string decode_text(std::string_view bytes, const std::string& name, const std::string& encoding, Notes* notes) {
  LineReader lines(ByteReader::memory(bytes, name), encoding);
  std::string text;
  while (const auto line = lines.next()) text.append(*line).push_back('\n');
  if (notes != nullptr) lines.add_notes(*notes);
  return text;
}

}  // namespace bioconaid::formats
