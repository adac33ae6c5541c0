#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "lib/text/letter_case.hpp"
#include "sortie/report/csv_export.hpp"
#include "sortie/report/edf_export.hpp"
#include "sortie/report/output_file.hpp"
#include "sortie/store/completeness.hpp"

namespace bioconaid::cli {
namespace {

struct Export {
  std::string sortie;
  std::string path;
  std::string format;
  std::string signal;

  explicit Export(const FlagGroup& group) {
    group.add("SORTIE", sortie, "A file that `bioconaid serve` recorded")->required();
    group.add("-o,--output OUT", path, "The file to write; by default standard output");
    group.add("--format csv|edf", format, "The format; by default edf if the file's name ends in .edf, else csv")
        ->transform(CLI::IsMember({"csv", "edf"}, CLI::ignore_case));
    group.add("--signal NAME", signal, "Write the samples of this signal, such as emg_raw, in place of the ticks");
  }

  void run() const {
    const sortie::Reader reader(sortie);
    print_notes(sortie::check_completeness(reader));
    sortie::OutputFile output(path);
    if (format == "edf" || (format.empty() && lower_case(path).ends_with(".edf"))) {
      if (path.empty() || path == "-") throw std::invalid_argument("EDF+ needs a file: add -o FILE.edf");
      if (!signal.empty()) throw std::invalid_argument("--signal is for CSV; EDF+ holds every signal");
      return sortie::export_edf(reader, path);
    }
    if (!signal.empty()) {
      return sortie::write_signal_csv(reader, signal, [&](std::string_view rows) { output.write(rows); });
    }
    const formats::Progress progress = path.empty() ? nullptr : progress_bar(path);
    for (std::optional<std::int64_t> tick = 0; tick;) {
      const sortie::CsvPage page = sortie::csv_page(reader, *tick);
      output.write(page.text);
      tick = page.next_tick;
      if (progress) progress(tick.value_or(reader.header().end_tick), reader.header().end_tick);
    }
  }
};

const Subcommand export_command("export", "Write a sortie as CSV or EDF+", "flight.sortie -o flight.csv",
                                define<Export>);

}  // namespace
}  // namespace bioconaid::cli
