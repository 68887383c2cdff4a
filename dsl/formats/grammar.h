#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>
#include <tao/pegtl/rules.hpp>

#include "dsl/formats/source.h"
#include "dsl/formats/text.h"

// What the PEGTL grammars share. None of them recurses, so no nesting can exhaust the stack.
namespace problp::grammar {

namespace peg = tao::pegtl;

// What a grammar tells of its progress. A format's reader derives from it.
class Listener {
 public:
  explicit Listener(const Source& source) : source_(source) {}

  [[noreturn]] void expected(std::string_view what, std::string_view rest) const {
    if (rest.empty()) {
      source_.fail(trim(source_.text()).substr(trim(source_.text()).size()),
                   "the file ends inside " + inside_ + "; it may have been cut short");
    }
    const std::string_view found = rest.substr(0, rest.find_first_of(" \t\n"));
    source_.fail(rest, "expected " + std::string(what) + " in " + inside_ + ", but found " +
                           in_backticks(found));
  }

  void leave(std::string_view /*text*/) { enter("the model"); }

 protected:
  [[nodiscard]] const Source& source() const { return source_; }
  void enter(std::string part) { inside_ = std::move(part); }

 private:
  const Source& source_;
  std::string inside_ = "the model";
};

template <std::size_t size>
struct Text {
  // NOLINTNEXTLINE(google-explicit-constructor): lets a literal be a template argument
  constexpr Text(const char (&literal)[size]) { std::copy_n(literal, size, letters); }
  [[nodiscard]] constexpr std::string_view view() const { return {letters, size - 1}; }
  char letters[size]{};
};

// Matches the rule, then hands its text to a member of the reader.
template <typename Rule, auto member>
struct On : Rule {
  template <peg::apply_mode apply, peg::rewind_mode rewind, template <typename...> class Action,
            template <typename...> class Control, typename Input, typename Reader>
  static bool match(Input& in, Reader& reader) {
    const char* start = in.current();
    if (!Control<Rule>::template match<apply, rewind, Action, Control>(in, reader)) return false;
    (reader.*member)(std::string_view(start, in.current()));
    return true;
  }
};

// Stops with an Error that says what should have come next.
template <Text what>
struct Expected : peg::failure {
  template <peg::apply_mode, peg::rewind_mode, template <typename...> class,
            template <typename...> class, typename Input>
  static bool match(Input& in, const Listener& listener) {
    listener.expected(what.view(), std::string_view(in.current(), in.end()));
    return false;
  }
};

template <typename Rule, Text what>
using Need = peg::sor<Rule, Expected<what>>;

// A whole word, in either case.
template <Text word>
struct Keyword : peg::failure {
  template <typename Input>
  static bool match(Input& in) {
    const std::size_t size = word.view().size();
    const std::string next =
        lower_case(std::string_view(in.current(), in.end()).substr(0, size + 1));
    const auto goes_on = [](char c) {
      return c == '_' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
    };
    if (!next.starts_with(word.view()) || goes_on(next[size])) return false;
    in.bump(size);
    return true;
  }
};

using Space = peg::sor<peg::space, peg::string<'\xc2', '\xa0'>>;
struct StringLiteral
    : peg::seq<peg::one<'"'>,
               peg::until<peg::one<'"'>, peg::sor<peg::seq<peg::one<'\\'>, peg::any>, peg::any>>> {
};

// A name's text, whether or not it was in quotes.
inline std::string name_in(std::string_view token) {
  return token.starts_with('"') ? from_string_literal(token) : std::string(token);
}

template <typename Grammar, typename Reader>
void parse(const Source& source, Reader& reader) {
  peg::memory_input<peg::tracking_mode::lazy> in(source.text().data(), source.text().size(), "");
  if (!peg::parse<Grammar>(in, reader)) source.fail(0, "the model cannot be parsed");
}

}  // namespace problp::grammar
