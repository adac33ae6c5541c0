#pragma once

#include <list>

#include "server/cockpits/plan.hpp"
#include "sortie/store/spool.hpp"
#include "sortie/store/tick_block.hpp"

namespace bioconaid::simulation {

/// Takes the place of the archive and its thread. It hands what would have been written to the checks.
class Disk {
 public:
  enum class State { sound, full, hung };
  using Metadata = std::map<std::string, std::string>;

  State state = State::sound;
  std::function<void(const Metadata&, const sortie::Tick&)> on_tick;
  std::function<void(const Metadata&, std::span<const float>)> on_raw_emg;
  std::uint64_t ticks = 0;    ///< Stored, or counted as lost in a finished sortie.
  std::uint64_t samples = 0;  ///< Likewise.

  server::StartSortie start_sortie() {
    return [this](const models::Setup& setup, const Metadata& metadata) {
      files_.push_back({std::make_shared<sortie::Spool>(sortie::Opening{.tick_hz = setup.tick_hz}), metadata});
      return std::make_unique<sortie::Recorder>(files_.back().spool);
    };
  }

  void write() {
    if (state != State::hung) files_.remove_if([this](File& file) { return write(file); });
  }

 private:
  struct File {
    std::shared_ptr<sortie::Spool> spool;
    Metadata metadata;
  };

  /// Returns true once the sortie is finished.
  bool write(File& file) {
    file.spool->note_attempt(state == State::full ? 0 : UINT64_MAX);
    file.spool->report(state == State::full ? "the disk is full" : nullptr);
    if (state == State::full) {
      file.spool->pack_waiting_ticks();
      return false;
    }
    const sortie::Batch batch = file.spool->take();
    for (const auto& [key, value] : batch.metadata) file.metadata[key] = value;
    for (const sortie::TickBlock& block : batch.blocks) {
      for (const auto& tick : unpacker_.unpack(block.first_tick, static_cast<std::int64_t>(block.count), block.bytes)) {
        on_tick(file.metadata, tick);
        ++ticks;
      }
    }
    for (const sortie::SampleRun& run : batch.runs) {
      if (batch.signals.at(run.signal).name == "emg_raw") on_raw_emg(file.metadata, run.values);
      samples += run.values.size();
    }
    if (batch.last) ticks += batch.losses.ticks;
    if (batch.last) samples += batch.losses.samples;
    return batch.last;
  }

  std::list<File> files_;
  sortie::Unpacker unpacker_{sortie::tick_columns()};
};

}  // namespace bioconaid::simulation
