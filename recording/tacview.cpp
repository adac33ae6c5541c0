#include "recording/profile_source.hpp"

namespace bioconaid::recording {

std::unique_ptr<ProfileSource> tacview_source(LineReader lines, const ProfileOptions&) {
  refuse(lines.name(), "Tacview files are not read yet");
}

}  // namespace bioconaid::recording
