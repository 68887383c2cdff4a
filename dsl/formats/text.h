#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Small operations on UTF-8 text.
namespace problp {

// Without the white space at its ends, no-break and zero-width spaces included.
std::string_view trim(std::string_view text);

// The parts between runs of white space.
std::vector<std::string_view> split_words(std::string_view text);

// The parts between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string replace_all(std::string_view text, std::string_view old, std::string_view with);

// Lowers ASCII letters only.
std::string lower_case(std::string_view text);

// In backticks for a message, and cut short if it is long.
std::string in_backticks(std::string_view text);

// Nothing unless the whole text is a finite decimal in a double's range.
std::optional<double> parse_number(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);

// A string in double quotes, with a backslash before each quote and backslash in it; and back.
std::string to_string_literal(std::string_view text);
std::string from_string_literal(std::string_view literal);

}  // namespace problp
