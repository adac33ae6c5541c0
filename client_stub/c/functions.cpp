#include <algorithm>
#include <chrono>

#include "client_stub/c/cockpit.hpp"
#include "client_stub/c/structs.hpp"
#include "client_stub/shader/uniforms.hpp"
#include "models/fade.hpp"

using namespace bioconaid;

/// Wraps a cockpit, so that bad frames are refused before they reach it.
struct bioconaid_cockpit {
  std::unique_ptr<c::Cockpit> inner;
  models::Reply newest;
  std::optional<double> refusing_since;
  std::uint64_t refusals = 0;
  std::string refusal;
  models::Fade fade;

  /// Reads a frame. A bad one is counted, and throws.
  models::Frame admit(const bioconaid_frame* frame) {
    try {
      const models::Frame good = c::read(frame);
      refusing_since.reset();
      return good;
    } catch (const std::exception& failure) {
      if (!refusing_since) refusing_since = c::steady_time_s();
      ++refusals;
      refusal = failure.what();
      throw;
    }
  }

  /// A simulator that goes on sending NaN must not be left with a black screen.
  models::Reply shown() {
    const double now_s = c::steady_time_s();
    return fade.apply(newest, now_s, now_s - refusing_since.value_or(now_s), models::Status::stale_input);
  }
};

namespace {

/// No exception may cross into C.
template <typename Work>
int guarded(bioconaid_error* error, const Work& work) noexcept {
  const auto result = [error](int code, const char* message) {
    if (error != nullptr) c::write(message, error->message);
    return code;
  };
  try {
    work();
    return result(BIOCONAID_OK, "");
  } catch (const std::invalid_argument& failure) {
    return result(BIOCONAID_ERROR_INVALID, failure.what());
  } catch (const c::Unsupported& failure) {
    return result(BIOCONAID_ERROR_UNSUPPORTED, failure.what());
  } catch (const std::exception& failure) {
    return result(BIOCONAID_ERROR_SYSTEM, failure.what());
  }
}

void require(const void* pointer, const char* name) {
  if (pointer == nullptr) throw std::invalid_argument(std::string(name) + " is NULL");
}

}  // namespace

int bioconaid_open(const bioconaid_setting* settings, size_t count, bioconaid_cockpit** cockpit,
                   bioconaid_error* error) {
  return guarded(error, [&] {
    require(cockpit, "cockpit");
    *cockpit = nullptr;
    if (count > 0) require(settings, "settings");
    models::SettingList list;
    for (size_t i = 0; i < count; ++i) {
      const std::string place = "settings[" + std::to_string(i) + "].";
      require(settings[i].name, (place + "name").c_str());
      require(settings[i].value, (place + "value").c_str());
      list.emplace_back(settings[i].name, settings[i].value);
    }
    *cockpit = new bioconaid_cockpit{.inner = c::open_cockpit(list)};
  });
}

int bioconaid_exchange(bioconaid_cockpit* cockpit, const bioconaid_frame* frame, bioconaid_reply* reply,
                       bioconaid_error* error) {
  return guarded(error, [&] {
    c::check_size(reply);
    if (cockpit == nullptr) c::write({}, reply);
    require(cockpit, "cockpit");
    try {
      cockpit->newest = cockpit->inner->exchange(cockpit->admit(frame));
    } catch (const std::exception&) {
      c::write(cockpit->shown(), reply);
      throw;
    }
    c::write(cockpit->shown(), reply);
  });
}

int bioconaid_send(bioconaid_cockpit* cockpit, const bioconaid_frame* frame, bioconaid_error* error) {
  return guarded(error, [&] {
    require(cockpit, "cockpit");
    cockpit->inner->send(cockpit->admit(frame));
  });
}

int bioconaid_receive(bioconaid_cockpit* cockpit, double budget_s, bioconaid_reply* reply, bioconaid_error* error) {
  return guarded(error, [&] {
    c::check_size(reply);
    if (cockpit == nullptr) c::write({}, reply);
    require(cockpit, "cockpit");
    const bool usable = budget_s >= 0.0;
    const std::chrono::microseconds budget(usable ? static_cast<long>(std::min(budget_s, 1.0) * 1e6) : 0);
    const auto [newest, current] = cockpit->inner->receive(budget);
    cockpit->newest = newest;
    c::write(cockpit->shown(), reply);
    if (current && !cockpit->refusing_since) reply->flags |= BIOCONAID_CURRENT;
    if (!usable) throw std::invalid_argument("budget_s is negative or not a number; expected seconds, such as 0.001");
  });
}

int bioconaid_reset(bioconaid_cockpit* cockpit, bioconaid_error* error) {
  return guarded(error, [&] {
    require(cockpit, "cockpit");
    cockpit->inner->reset();
    cockpit->newest.command = {};
  });
}

int bioconaid_get_health(const bioconaid_cockpit* cockpit, bioconaid_health* health, bioconaid_error* error) {
  return guarded(error, [&] {
    require(cockpit, "cockpit");
    client::Health all = cockpit->inner->health();
    all.frames_refused += cockpit->refusals;
    if (all.problem.empty() || cockpit->refusing_since) all.problem = cockpit->refusal;
    c::write(all, health);
  });
}

void bioconaid_close(bioconaid_cockpit* cockpit) { delete cockpit; }

double bioconaid_field_radius_deg(const bioconaid_reply* reply, int eye, double polar_deg) {
  const models::Field field = c::read_picture(reply).field;
  const double left_deg = field.radius_deg(models::Eye::left, polar_deg);
  const double right_deg = field.radius_deg(models::Eye::right, polar_deg);
  return eye < 0 ? left_deg : eye > 0 ? right_deg : std::max(left_deg, right_deg);
}

void bioconaid_shader_uniforms(const bioconaid_reply* reply, float uniforms[12]) {
  if (uniforms != nullptr) std::ranges::copy(client::shader_uniforms(c::read_picture(reply)), uniforms);
}

const char* bioconaid_state_name(int state) {
  return state >= 0 && state <= BIOCONAID_STATE_REDOUT ? name(static_cast<models::State>(state)).data() : "unknown";
}

const char* bioconaid_status_name(int status) {
  const bool known = status >= 0 && status <= BIOCONAID_STATUS_DOUBTFUL_INPUT;
  return known ? name(static_cast<models::Status>(status)).data() : "unknown";
}

const char* bioconaid_fault_advice(uint32_t faults) {
  const std::string_view advice = models::InputFaults{faults}.advice();
  return advice.empty() ? "" : advice.data();
}

const char* bioconaid_version() { return BIOCONAID_VERSION; }
