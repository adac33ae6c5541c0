#include <map>

#include "lib/formats/channels.hpp"
#include "lib/formats/encoding.hpp"
#include "lib/formats/little_endian.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/wfdb/wfdb.hpp"

namespace bioconaid::formats {
namespace {

// Each 16-bit word holds a code in its top six bits, and in the rest the samples since the last annotation.
constexpr unsigned comment_code = 22;
constexpr unsigned skip_code = 59;  // A 32-bit interval follows, high half first.
constexpr unsigned note_code = 63;  // Text for the last annotation follows.
constexpr std::string_view mnemonics = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";
constexpr std::string_view beat_mnemonics = "NLRBAaJSVrFejnE/fQ?";

struct AnnotationWord {
  unsigned code = 0;
  unsigned value = 0;
  std::string_view payload;
};

/// Returns nothing at the closing zero word, which is left in `bytes`, or if the bytes run out.
std::optional<AnnotationWord> take_annotation_word(std::string_view& bytes) {
  const std::uint32_t word = bytes.size() < 2 ? 0 : little_endian(bytes.substr(0, 2));
  AnnotationWord taken{word >> 10, word & 0x3FFU};
  const std::size_t length = taken.code == skip_code ? 4 : taken.code == note_code ? taken.value : 0;
  if (word == 0 || bytes.size() < 2 + length + length % 2) return std::nullopt;
  taken.payload = bytes.substr(2, length);
  bytes.remove_prefix(2 + length + length % 2);
  return taken;
}

/// Comments at the very start, such as "42 CAL Calibration", give mnemonics to the file's own codes.
using OwnMnemonics = std::map<unsigned, std::string>;

bool define_mnemonic(std::string_view note, OwnMnemonics& own) {
  Cells words;
  split_cells(note, ' ', words);
  const double code = words.size() < 2 ? 0 : parse_plain_number(words[0]).value_or(0);
  if (code >= 1 && code < skip_code) own[static_cast<unsigned>(code)] = words[1];
  return (code >= 1 && code < skip_code) || note.starts_with("## ");
}

Annotation labelled(unsigned code, double sample, const OwnMnemonics& own) {
  if (const auto found = own.find(code); found != own.end()) return {.time_s = sample, .text = found->second};
  const char mnemonic = code < mnemonics.size() ? mnemonics[code] : ' ';
  return {.time_s = sample,
          .text = mnemonic == ' ' ? fmt::format("[{}]", code) : std::string(1, mnemonic),
          .beat = beat_mnemonics.find(mnemonic) != std::string_view::npos};
}

}  // namespace

bool is_wfdb_annotations(std::string_view bytes) {
  while (const auto word = take_annotation_word(bytes)) {
    if (word->code > 49 && word->code < skip_code) return false;
  }
  return bytes.size() >= 2 && bytes.find_first_not_of('\0') == std::string_view::npos;
}

Recording read_wfdb_annotations(std::string_view bytes, const std::string& name, double rate_hz) {
  constexpr std::string_view stated_rate = "## time resolution:";
  Recording recording{.format = "WFDB annotations"};
  auto& annotations = recording.annotations;
  double sample = 0;
  unsigned last_code = 0;
  OwnMnemonics own;
  while (const auto word = take_annotation_word(bytes)) {
    if (word->code == skip_code) {
      sample +=
          sign_extend(little_endian(word->payload.substr(0, 2)) << 16 | little_endian(word->payload.substr(2)), 32);
    } else if (word->code < skip_code) {
      sample += word->value;
      last_code = word->code;
      if (last_code != 0) add_annotation(recording, labelled(last_code, sample, own), name);
    } else if (word->code == note_code && last_code != 0) {
      const std::string note = printable(word->payload);
      if (last_code == comment_code && note.starts_with(stated_rate)) {
        rate_hz = parse_plain_number(trim(std::string_view(note).substr(stated_rate.size()))).value_or(0);
      }
      if (last_code == comment_code && sample == 0 && define_mnemonic(note, own)) {
        annotations.pop_back();
      } else if (!note.empty()) {
        annotations.back().text = last_code == comment_code ? note : annotations.back().text + " " + note;
      }
      last_code = 0;
    }
  }
  if (!(rate_hz > 1e-6))
    refuse(name, "WFDB annotations count samples; put the record's .hea beside the file, or give --rate-hz");
  for (Annotation& annotation : annotations) annotation.time_s /= rate_hz;
  return recording;
}

}  // namespace bioconaid::formats
