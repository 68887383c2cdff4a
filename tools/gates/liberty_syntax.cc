#include "tools/gates/liberty_syntax.h"

#include <algorithm>

#include "dsl/formats/text.h"

namespace problp::gates {
namespace {

constexpr std::string_view kBlanks = " \t\n\\";
constexpr int kDeepest = 16;

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source), rest_(source.text()) {}

  Statement statement(int depth) {
    if (depth > kDeepest) source_.fail(rest_, "groups are nested too deeply for a Liberty file");
    Statement result{word(), {}, {}};
    if (take(':')) {
      result.values.push_back(word());
      // What is left of an expression; the semicolon is optional at the end of a line.
      rest_.remove_prefix(std::min(rest_.find_first_of(";\n}/"), rest_.size()));
    } else if (take('(')) {
      while (!take(')')) {
        result.values.push_back(word("(){};,\" \t\n\\"));
        take(',');
      }
      if (take('{')) {
        while (!take('}')) result.members.push_back(statement(depth + 1));
      }
    } else {
      source_.fail(rest_,
                   "this is not Liberty: expected : or ( after " + in_backticks(result.kind));
    }
    take(';');
    return result;
  }

 private:
  void skip_blanks() {
    for (;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(kBlanks), rest_.size()));
      if (!rest_.starts_with("/*") && !rest_.starts_with("//")) return;
      up_to(rest_[1] == '*' ? "*/" : "\n");
    }
  }

  std::string_view up_to(std::string_view end) {
    const std::size_t length = rest_.find(end);
    if (length == std::string_view::npos) source_.fail(rest_, "this comment or string never ends");
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(length + end.size());
    return text;
  }

  bool take(char mark) {
    skip_blanks();
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view word(std::string_view ends = "(){}:;,\" \t\n\\") {
    if (take('"')) return up_to("\"");
    const std::string_view text = rest_.substr(0, rest_.find_first_of(ends));
    if (text.empty()) {
      source_.fail(rest_,
                   rest_.empty() ? "the Liberty file ends too soon" : "expected a name or a value");
    }
    rest_.remove_prefix(text.size());
    return text;
  }

  const Source& source_;
  std::string_view rest_;
};

}  // namespace

const Statement* Statement::find(std::string_view member) const {
  const auto found = std::ranges::find(members, member, &Statement::kind);
  return found == members.end() ? nullptr : &*found;
}

std::vector<const Statement*> Statement::all(std::string_view member) const {
  std::vector<const Statement*> found;
  for (const Statement& statement : members) {
    if (statement.kind == member) found.push_back(&statement);
  }
  return found;
}

std::string_view Statement::value_of(std::string_view member) const {
  const Statement* found = find(member);
  return found == nullptr ? "" : found->value();
}

Statement parse_liberty(const Source& source) {
  Statement library = Parser(source).statement(0);
  if (library.kind != "library") source.fail(library.kind, "a Liberty file starts with `library`");
  return library;
}

}  // namespace problp::gates
