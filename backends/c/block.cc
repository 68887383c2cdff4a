#include "backends/c/block.h"

#include <fmt/core.h>

namespace problp::c {

Term Block::let(std::string_view name, const Term& value) {
  return declare("const ", name, value, value.most);
}

Term Block::variable(std::string_view name, const Term& value, WideUnsigned most) {
  return declare("", name, value, most);
}

Term Block::declare(std::string_view qualifier, std::string_view name, const Term& value,
                    WideUnsigned most) {
  const Term declared = named(std::string(name), most);
  add(fmt::format("{}{} {} = {};", qualifier, name_of(declared.type), name,
                  passed_as(declared.type, value)),
      value.cost + Cost{.stack_bytes = 4.0 * register_count(declared.type)});
  return declared;
}

void Block::assign(const Term& variable, const Term& value) {
  add(fmt::format("{} = {};", variable.text, passed_as(variable.type, value)), value.cost);
}

void Block::when(const Condition& condition, std::string_view statement, const Cost& cost) {
  if (condition.text.empty()) return;
  add(fmt::format("if ({}) {}", condition.text, statement), condition.cost + cost);
}

void Block::when(const Condition& condition, const Block& body, const Cost& cost) {
  when(condition, fmt::format("{{\n{}}}", body.text_), body.cost_ + cost);
}

void Block::repeat(std::string_view header, const Block& body, double times) {
  Cost cost = body.cost_ + Cost::of(3);
  cost.instructions *= times;
  add(fmt::format("{} {{\n{}}}", header, body.text_), cost + Cost::of(2));
}

void Block::add(std::string_view statement, const Cost& cost) {
  if (!statement.empty()) text_ += "  ";
  for (const char c : statement) {
    text_ += c;
    if (c == '\n') text_ += "  ";
  }
  text_ += '\n';
  cost_ += cost;
}

}  // namespace problp::c
