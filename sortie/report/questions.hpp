#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>

namespace bioconaid::sortie {

struct Question {
  const char* id;  ///< Answers are stored under it, so it never changes.
  const char* text;
};

/// The seven topics on which the test plan of Rogers et al. 1981 (section A.3.2) debriefs the pilot.
std::span<const Question> questions();

/// Keeps answers in a sortie's file, by the question's id, also while it is being recorded. An empty answer is taken
/// back. Throws std::invalid_argument for an unknown id or too long an answer, and then keeps none.
void save_answers(const std::filesystem::path& sortie, const std::map<std::string, std::string>& answers);

}  // namespace bioconaid::sortie
