#include "sortie/store/recorder.hpp"

#include "sortie/store/spool.hpp"

namespace bioconaid::sortie {

Recorder::Recorder(std::shared_ptr<Spool> spool) : spool_(std::move(spool)) {}
Recorder::~Recorder() { spool_->close(); }

void Recorder::push(const Tick& tick) noexcept { spool_->push(tick); }
void Recorder::make_room() { spool_->make_room(); }
void Recorder::add(Action action) { spool_->add(std::move(action)); }
void Recorder::set_metadata(const std::string& key, const std::string& value) { spool_->set_metadata(key, value); }

void Recorder::add_samples(const SignalFormat& format, double from_s, std::span<const double> values,
                           std::optional<double> to_s) {
  spool_->add_samples(format, from_s, values, to_s);
}

void Recorder::skip(std::int64_t index) noexcept { spool_->skip(index); }
void Recorder::skip_samples(std::uint64_t samples) noexcept { spool_->skip_samples(samples); }
bool Recorder::needs_room() const noexcept { return spool_->needs_room(); }
std::uint64_t Recorder::write_attempts() const noexcept { return spool_->write_attempts(); }
std::uint64_t Recorder::free_bytes() const noexcept { return spool_->free_bytes(); }
const std::string& Recorder::id() const noexcept { return spool_->opening().id; }
std::string_view Recorder::failure() const noexcept { return spool_->failure(); }
bool Recorder::outruns_disk() const noexcept { return spool_->outruns_disk(); }
Losses Recorder::losses() const noexcept { return spool_->losses(); }

}  // namespace bioconaid::sortie
