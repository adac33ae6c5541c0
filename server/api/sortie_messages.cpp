#include "server/api/sortie_messages.hpp"

#include <algorithm>

#include "proto/messages.hpp"
#include "sortie/report/questions.hpp"
#include "sortie/text.hpp"

namespace bioconaid::server::debrief {
namespace {

using google::protobuf::RepeatedPtrField;
using models::State;

constexpr std::size_t most_list_bytes = 1'500'000;
constexpr int most_episodes = 10'000;

void write_totals(const sortie::Totals& totals, v1::FlightTotals& message) {
  message.set_duration_s(totals.duration_s);
  message.set_peak_gz(totals.peak_gz);
  message.set_least_gz(totals.least_gz);
  message.set_least_pv_mmhg(totals.least_pv_mmhg);
  message.set_least_reserve(totals.least_reserve);
  message.set_least_half_angle_deg(totals.least_half_angle_deg);
  message.set_greyout_s(totals.seconds_in(State::greyout));
  message.set_blackout_s(totals.seconds_in(State::blackout));
  message.set_gloc_s(totals.seconds_in(State::gloc));
  message.set_recovering_s(totals.seconds_in(State::recovering));
  message.set_redout_s(totals.seconds_in(State::redout));
}

void write_stretch(const sortie::Stretch& stretch, v1::Stretch& message) {
  message.set_from_s(stretch.from_s);
  write_totals(stretch.totals, *message.mutable_totals());
  message.set_emg_feedback_share(stretch.emg_feedback_share);
  message.set_straining_s(stretch.straining_s);
}

/// Says whether all fitted, like the next two.
bool write_episodes(const std::vector<sortie::Episode>& episodes, RepeatedPtrField<v1::Episode>& messages) {
  for (const sortie::Episode& episode : episodes) {
    if (messages.size() == most_episodes) return false;
    v1::Episode& message = *messages.Add();
    message.set_state(proto::to_message(episode.state));
    message.set_from_s(episode.from_s);
    message.set_to_s(episode.to_s);
    message.set_peak_gz(episode.peak_gz);
  }
  return true;
}

bool write_actions(const sortie::Reader& reader, RepeatedPtrField<v1::SortieAction>& messages) {
  const models::SettingList first_settings = reader.settings();
  std::map<std::string, std::string> settings(first_settings.begin(), first_settings.end());
  std::size_t strain_bytes = 0;
  std::size_t other_bytes = 0;
  for (const sortie::Action& action : reader.actions()) {
    // A long day's strains must not crowd out its later marks.
    std::size_t& bytes = action.kind == sortie::kinds::strain ? strain_bytes : other_bytes;
    if (bytes > most_list_bytes) continue;
    v1::SortieAction& message = *messages.Add();
    message.set_time_s(reader.header().time_s(action.tick));
    message.set_kind(action.kind);
    message.set_text(action.text);
    message.set_who(action.who);
    for (const auto& [name, value] : action.values) {
      if (action.kind == sortie::kinds::settings && std::exchange(settings[name], value) == value) continue;
      (*message.mutable_values())[name] = value;
    }
    bytes += message.ByteSizeLong();
  }
  return std::max(strain_bytes, other_bytes) <= most_list_bytes;
}

bool write_side(const sortie::SortieView& view, const sortie::Review& review, v1::ComparedSortie& message) {
  message.set_label(view.label());
  write_stretch(review.whole, *message.mutable_whole());
  return write_episodes(review.episodes, *message.mutable_episodes());
}

}  // namespace

sortie::WhatIf read(const v1::WhatIf& message) {
  sortie::WhatIf what_if;
  for (const auto& [name, value] : message.settings()) what_if.settings.emplace_back(name, value);
  std::ranges::sort(what_if.settings);
  if (message.has_emg_feedback()) what_if.emg_feedback = message.emg_feedback();
  return what_if;
}

void write(const sortie::Reader& reader, v1::Sortie& message) {
  const sortie::Header& header = reader.header();
  message.set_id(header.id);
  message.set_started(sortie::utc_text(header.started));
  message.set_cockpit(header.about(sortie::keys::cockpit));
  message.mutable_subject()->set_name(header.about(sortie::keys::subject));
  message.mutable_subject()->set_electrode_site(header.about(sortie::keys::electrode_site));
  message.mutable_subject()->set_electrode_type(header.about(sortie::keys::electrode_type));
  write_totals(header.totals, *message.mutable_totals());
  for (const sortie::Episode& episode : reader.episodes()) {
    (*message.mutable_episode_counts())[std::string(models::name(episode.state))] += 1;
  }
  message.set_finished(header.finished);
  message.set_ticks_lost(static_cast<std::uint32_t>(std::min<std::uint64_t>(header.losses.ticks, UINT32_MAX)));
  message.set_debriefed(!reader.answers().empty());
}

void write(const sortie::Reader& reader, v1::GetSortieResponse& message) {
  write(reader, *message.mutable_sortie());
  for (const auto& [name, value] : reader.settings()) (*message.mutable_settings())[name] = value;
  for (const auto& [key, value] : reader.header().metadata) (*message.mutable_metadata())[key] = value;
  (*message.mutable_metadata())["program_version"] = reader.header().program_version;
  const bool all_actions = write_actions(reader, *message.mutable_actions());
  const bool all_episodes = write_episodes(reader.episodes(), *message.mutable_episodes());
  message.set_abridged(!all_actions || !all_episodes);
  write(reader, *message.mutable_questions());
}

void write(const sortie::Reader& reader, RepeatedPtrField<v1::DebriefQuestion>& questions) {
  std::map<std::string, std::string> answers = reader.answers();
  for (const auto& [id, text] : sortie::questions()) {
    v1::DebriefQuestion& question = *questions.Add();
    question.set_id(id);
    question.set_text(text);
    question.set_answer(answers[id]);
  }
}

void write(const sortie::Timeline& timeline, v1::GetSortieTimelineResponse& message) {
  message.mutable_time_s()->Add(timeline.time_s.begin(), timeline.time_s.end());
  for (const sortie::Envelope& envelope : timeline.series) {
    v1::TimelineSeries& series = *message.add_series();
    series.set_name(envelope.name);
    series.mutable_low()->Add(envelope.low.begin(), envelope.low.end());
    series.mutable_high()->Add(envelope.high.begin(), envelope.high.end());
  }
}

void write(const sortie::Moment& moment, double time_s, v1::GetSortieInstantResponse& message) {
  const sortie::Tick& tick = moment.tick;
  const models::Status status = tick.effect <= 0.0  ? models::Status::off
                                : tick.outside_view ? models::Status::outside_view
                                                    : models::Status::ok;
  proto::write(models::Reply{.status = status, .time_s = time_s, .command = tick.shown()}, *message.mutable_command());
  if (v1::EmgQuality_IsValid(tick.emg_quality)) {
    message.mutable_command()->set_emg_quality(static_cast<v1::EmgQuality>(tick.emg_quality));
  }
  message.set_pilot_state(proto::to_message(tick.command.state));
  message.mutable_switches()->set_effect(tick.effect > 0.0);
  message.mutable_switches()->set_emg_feedback(tick.switches.emg_feedback);
  message.mutable_switches()->set_suit_failed(tick.switches.suit_failed);
  message.set_mark(moment.mark);
  if (tick.roll_deg) message.set_roll_deg(*tick.roll_deg);
  if (tick.heading_deg) message.set_heading_deg(*tick.heading_deg);
}

void write_comparison(const sortie::SortieView& first, const sortie::SortieView& second,
                      v1::CompareSortiesResponse& message) {
  const sortie::Review first_review = sortie::review(first);
  const sortie::Review second_review = sortie::review(second);
  const bool all_of_first = write_side(first, first_review, *message.mutable_first());
  const bool all_of_second = write_side(second, second_review, *message.mutable_second());
  message.set_abridged(!all_of_first || !all_of_second);
  std::size_t bytes = 0;
  for (const sortie::ManoeuvrePair& pair : sortie::pair_manoeuvres(first_review, second_review)) {
    if (bytes > most_list_bytes) return message.set_abridged(true);
    v1::ComparedManoeuvre& manoeuvre = *message.add_manoeuvres();
    manoeuvre.set_name(pair.name());
    if (pair.first != nullptr) write_stretch(*pair.first, *manoeuvre.mutable_first());
    if (pair.second != nullptr) write_stretch(*pair.second, *manoeuvre.mutable_second());
    bytes += manoeuvre.ByteSizeLong();
  }
}

}  // namespace bioconaid::server::debrief
