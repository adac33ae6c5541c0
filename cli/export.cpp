#include <memory>

#include "cli/file_flags.hpp"
#include "cli/subcommand.hpp"
#include "sortie/report/csv_export.hpp"
#include "sortie/report/edf_export.hpp"
#include "sortie/report/output_file.hpp"

namespace bioconaid::cli {
namespace {

struct ExportFlags {
  std::string sortie;
  std::string output;
  std::string format;
  std::string signal;

  [[nodiscard]] bool edf() const {
    return format == "edf" || (format.empty() && CLI::detail::to_lower(output).ends_with(".edf"));
  }
};

void export_sortie(const ExportFlags& flags) {
  const sortie::Reader reader(flags.sortie);
  sortie::OutputFile output(flags.output);
  if (flags.edf()) {
    if (flags.output.empty() || flags.output == "-") throw std::invalid_argument("EDF+ needs a file: add -o FILE.edf");
    if (!flags.signal.empty()) throw std::invalid_argument("--signal is for CSV; EDF+ holds every signal");
    return sortie::export_edf(reader, flags.output);
  }
  if (!flags.signal.empty()) {
    return sortie::write_signal_csv(reader, flags.signal, [&](std::string_view rows) { output.write(rows); });
  }
  const formats::Progress progress = flags.output.empty() ? nullptr : progress_bar(flags.output);
  for (std::optional<std::int64_t> tick = 0; tick;) {
    const sortie::CsvPage page = sortie::csv_page(reader, *tick);
    output.write(page.text);
    tick = page.next_tick;
    if (progress) progress(tick.value_or(reader.header().end_tick), reader.header().end_tick);
  }
}

void add_export(CLI::App& command) {
  const auto flags = std::make_shared<ExportFlags>();
  command.add_option("SORTIE", flags->sortie, "A file that serve recorded")->required();
  command.add_option("-o,--output", flags->output, "Where to write; by default standard output")->type_name("FILE");
  command.add_option("--format", flags->format, "By default edf for a file named *.edf, else csv")
      ->transform(CLI::IsMember({"csv", "edf"}, CLI::ignore_case));
  command.add_option("--signal", flags->signal, "A row a sample of this signal, such as emg_raw, and not a row a tick")
      ->type_name("NAME");
  command.callback([flags] { export_sortie(*flags); });
}

const Subcommand export_subcommand("export", "Write a sortie as CSV or EDF+", add_export);

}  // namespace
}  // namespace bioconaid::cli
