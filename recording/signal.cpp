#include "recording/signal.hpp"

#include "recording/signal_table.hpp"

namespace bioconaid::recording {

Recording read_signals(const std::filesystem::path& path, const SignalOptions& options) {
  return read_signal_table(LineReader(Input::file(path, options.progress), options.encoding), options);
}

Recording parse_signals(std::string_view bytes, const std::string& name, const SignalOptions& options) {
  return read_signal_table(LineReader(Input::memory(bytes, name), options.encoding), options);
}

}  // namespace bioconaid::recording
