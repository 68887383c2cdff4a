#pragma once

#include <set>
#include <string>
#include <string_view>

// Users' names as pieces of C++ source.
namespace problp {

// A string literal of these very bytes, on one line. It is also safe at the end of a // comment.
std::string cxx_literal(std::string_view text);

// Hands out distinct snake_case identifiers that are no keyword, no macro and no word of the DSL.
// They may hide a name of the C library, so they belong in a namespace.
class CxxNamer {
 public:
  std::string claim(std::string_view name);

 private:
  std::set<std::string> taken_;
};

}  // namespace problp
