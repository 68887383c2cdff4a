#pragma once

#include <span>
#include <string>
#include <string_view>

namespace problp {

// The way out of a misspelt name: "the nearest is `high`", then the choices if they are few.
std::string suggest_name(std::string_view wrong, std::span<const std::string> choices);

}  // namespace problp
