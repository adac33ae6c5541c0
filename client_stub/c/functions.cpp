#include <chrono>

#include "client_stub/c/cockpit.hpp"
#include "client_stub/c/structs.hpp"
#include "client_stub/shader/uniforms.hpp"

using namespace bioconaid;

/// Wraps a cockpit, so that bad frames are refused before they reach it.
struct bioconaid_cockpit {
  std::unique_ptr<c::Cockpit> inner;
  models::Reply newest;
  std::optional<std::chrono::steady_clock::time_point> refusing_since;
  std::uint64_t refusals = 0;
  std::string refusal;

  /// A simulator that goes on sending NaN must not be left with a black screen.
  models::Reply refuse(const char* cause) {
    const auto now = std::chrono::steady_clock::now();
    if (!refusing_since) refusing_since = now;
    ++refusals;
    refusal = cause;
    const double strength =
        models::strength_after_silence(std::chrono::duration<double>(now - *refusing_since).count());
    if (strength >= 1.0) return newest;
    return {.status = models::Status::stale_input, .time_s = newest.time_s, .command = faded(newest.command, strength)};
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
      cockpit->newest = cockpit->inner->exchange(c::read(frame));
    } catch (const std::exception& failure) {
      c::write(cockpit->refuse(failure.what()), reply);
      throw;
    }
    cockpit->refusing_since.reset();
    c::write(cockpit->newest, reply);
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
  const bool known = status >= 0 && status <= BIOCONAID_STATUS_SERVER_LOST;
  return known ? name(static_cast<models::Status>(status)).data() : "unknown";
}

const char* bioconaid_version() { return BIOCONAID_VERSION; }
