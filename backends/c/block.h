#pragma once

#include <string>
#include <string_view>

#include "backends/c/term.h"

namespace problp::c {

// The statements of a C function, and their cost along its longest path.
class Block {
 public:
  // A constant, or a variable with room for `most`.
  Term let(std::string_view name, const Term& value);
  Term variable(std::string_view name, const Term& value, WideUnsigned most);
  void assign(const Term& variable, const Term& value);

  void when(const Condition& condition, std::string_view statement, const Cost& cost = {});
  void when(const Condition& condition, const Block& body, const Cost& cost = {});
  void repeat(std::string_view header, const Block& body, double times);
  void add(std::string_view statement, const Cost& cost = {});

  void charge(const Cost& cost) { cost_ += cost; }
  std::string fresh_name() { return "t" + std::to_string(temporaries_++); }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const Cost& cost() const { return cost_; }

 private:
  Term declare(std::string_view qualifier, std::string_view name, const Term& value,
               WideUnsigned most);

  std::string text_;  // indented once
  Cost cost_;
  int temporaries_ = 0;
};

// An lvalue or a name that the caller declares.
inline Term named(std::string text, WideUnsigned most) {
  return {std::move(text), most, type_holding(most)};
}

}  // namespace problp::c
