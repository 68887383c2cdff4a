#include "dsl/formats/cxx_text.h"

#include <fmt/core.h>

#include "dsl/formats/text.h"

namespace problp {
namespace {

constexpr std::size_t kLongestIdentifier = 40;

constexpr std::string_view kReserved =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t"
    " char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if import inline int long module mutable namespace new"
    " noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct"
    " switch template this thread_local throw true try typedef typeid typename typeof union"
    " unsigned using virtual void volatile wchar_t while xor xor_eq"
    // Macros without parameters.
    " errno i386 linux math_errhandling sched_priority stderr stdin stdout unix"
    // Ours.
    " cases cause conditional effect evidence leak marginal maybe mpe network noisy_max noisy_or"
    " otherwise problp problp_path problp_write std variable weakest_first when ";

bool within(char letter, char first, char last) { return letter >= first && letter <= last; }

// "HeartRate" and "heart rate" give heart_rate.
std::string snake_case(std::string_view name) {
  std::string words;
  char previous = ' ';
  for (const char letter : name.substr(0, kLongestIdentifier)) {
    const bool is_upper = within(letter, 'A', 'Z');
    const bool is_kept = is_upper || within(letter, 'a', 'z') || within(letter, '0', '9');
    const bool parts_words = !is_kept || (is_upper && within(previous, 'a', 'z'));
    if (parts_words && !words.empty() && !words.ends_with('_')) words += '_';
    if (is_kept) words += letter;
    previous = letter;
  }
  if (words.ends_with('_')) words.pop_back();
  return lower_case(words.empty() || within(words[0], '0', '9') ? "x" + words : words);
}

}  // namespace

std::string cxx_literal(std::string_view text) {
  std::string literal = "\"";
  while (!text.empty()) {
    // U+2000 to U+207F has the marks that turn text round, which compilers warn of.
    const bool is_mark = text.starts_with("\xe2\x80") || text.starts_with("\xe2\x81");
    const std::string_view letter = text.substr(0, is_mark ? 3 : 1);
    text.remove_prefix(letter.size());
    if (is_mark || within(letter[0], 0, 0x1f) || letter == "\x7f") {
      for (const char byte : letter)
        literal += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
      continue;
    }
    const bool starts_trigraph = letter == "?" && literal.ends_with('?');
    if (letter == "\"" || letter == "\\" || starts_trigraph) literal += '\\';
    literal += letter;
  }
  return literal + '"';
}

std::string CxxNamer::claim(std::string_view name) {
  std::string stem = snake_case(name);
  if (kReserved.find(" " + stem + " ") != std::string_view::npos) stem += "_var";
  std::string identifier = stem;
  for (int number = 2; !taken_.insert(identifier).second; ++number) {
    identifier = fmt::format("{}_{}", stem, number);
  }
  return identifier;
}

}  // namespace problp
