#include "lib/formats/signal.hpp"

#include <algorithm>

#include "lib/formats/edf/edf.hpp"
#include "lib/formats/encoding.hpp"
#include "lib/formats/limits.hpp"
#include "lib/formats/signatures.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/signal_table.hpp"
#include "lib/formats/table/time_column.hpp"
#include "lib/formats/text.hpp"
#include "lib/formats/wfdb/wfdb.hpp"
#include "lib/formats/wfdb/wfdb_header.hpp"
#include "lib/formats/zip.hpp"

namespace bioconaid::formats {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// Where a WFDB header would be, for one of a record's files or for the record's bare name.
fs::path header_beside(fs::path path) { return is_file(path) ? path.replace_extension(".hea") : path += ".hea"; }

Recording read_wfdb_record(std::string_view header, const fs::path& path, const SignalOptions& options) {
  const auto open = [&](const std::string& file) {
    const fs::path beside = path.parent_path() / file;
    if (!is_file(beside)) {
      refuse(path.string(),
             "its signal file {} is not beside it; the record's annotation files open by their own names", quote(file));
    }
    return ByteReader::file(beside, options.progress);
  };
  return read_wfdb(header, path.string(), open, options);
}

bool may_be_wfdb_data(std::string_view head) {
  const bool control = std::ranges::any_of(head, [](unsigned char c) { return c < '\t'; });
  return control && wide_encoding(head).empty();
}

/// `wfdb_header` is the text of a header beside the file, if there is one.
Recording signals_from(ByteReader packed, const SignalOptions& options, const fs::path& path,
                       const std::string& wfdb_header) {
  check_rate_option(options.rate_hz);
  ByteReader input = unzip_if_zipped(std::move(packed), options.progress);
  const std::string name = input.name();
  if (is_edf(input.peek(signature_bytes))) return read_edf(std::move(input), options);
  if (may_be_wfdb_data(input.peek(signature_bytes).substr(0, signature_bytes))) {
    if (const std::string_view bytes = input.peek(limits::text_bytes); is_wfdb_annotations(bytes)) {
      const bool from_header = options.rate_hz == 0 && !wfdb_header.empty();
      return read_wfdb_annotations(bytes, name,
                                   from_header ? parse_wfdb_header(wfdb_header, name).frame_rate_hz : options.rate_hz);
    }
  }

  LineReader lines(std::move(input), options.encoding);
  if (is_tacview(lines.head())) refuse(name, "is a Tacview recording, which holds flights and no sampled signals");
  if (!is_wfdb_header(lines.head()) && path.extension() != ".hea") return read_signal_table(std::move(lines), options);
  if (path.empty()) refuse(name, "is a WFDB header, which must be read from its folder");
  std::string header;
  for (auto line = lines.next(); line && header.size() < limits::text_bytes; line = lines.next())
    header.append(*line).push_back('\n');
  return read_wfdb_record(header, path, options);
}

}  // namespace

bool is_wfdb_file(const fs::path& path) {
  if (!is_file(path)) return is_file(header_beside(path));
  ByteReader input = ByteReader::file(path);
  const std::string_view head = input.peek(signature_bytes);
  return is_wfdb_header(head) || path.extension() == ".hea" ||
         (path.extension() == ".dat" && is_file(header_beside(path))) ||
         (!is_zip(head) && !is_edf(head) && may_be_wfdb_data(head));
}

Recording read_signals(const fs::path& path, const SignalOptions& options) {
  const fs::path header_path = header_beside(path);
  const std::string header = header_path != path && is_file(header_path) ? read_text(header_path) : "";
  const bool signal_file = header.find("\n" + path.filename().string() + " ") != std::string::npos;
  if (signal_file || (!header.empty() && !is_file(path))) return read_wfdb_record(header, header_path, options);
  return signals_from(ByteReader::file(path, options.progress), options, path, header);
}

Recording parse_signals(std::string_view bytes, const std::string& name, const SignalOptions& options) {
  return signals_from(ByteReader::memory(bytes, name), options, {}, "");
}

}  // namespace bioconaid::formats
