#include "sortie/store/recorder.hpp"

#include "sortie/store/spool.hpp"

namespace bioconaid::sortie {

Recorder::Recorder(std::shared_ptr<Spool> spool) : spool_(std::move(spool)) {}
Recorder::~Recorder() { spool_->close(); }

void Recorder::push(const Tick& tick) noexcept { spool_->push(tick); }
void Recorder::make_room() { spool_->make_room(); }
void Recorder::add(Action action) { spool_->add(std::move(action)); }
void Recorder::set_metadata(const std::string& key, const std::string& value) { spool_->set_metadata(key, value); }

void Recorder::add_samples(const SignalFormat& format, double time_s, std::span<const double> values) {
  spool_->add_samples(format, time_s, values);
}

const std::string& Recorder::id() const noexcept { return spool_->opening().id; }
std::string_view Recorder::failure() const noexcept { return spool_->failure(); }
bool Recorder::outruns_disk() const noexcept { return spool_->outruns_disk(); }
Losses Recorder::losses() const noexcept { return spool_->losses(); }

}  // namespace bioconaid::sortie
