#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dsl/circuit/signature.h"
#include "dsl/network/network.h"
#include "dsl/network/query.h"

// Small networks with the features that break numerical code: zeros, entries such as 1e-30 and
// 1e-200, certain and equal rows, one-state variables, noisy gates, and potentials that pass 1.
namespace problp::testing {

struct Problem {
  Network network;
  Query query;
};

// The choices that make a problem. Any values are valid, and smaller ones are simpler, so a
// failing recipe can be shrunk number by number.
struct Recipe {
  struct Variable {
    std::uint8_t states = 0;
    std::uint8_t parents = 0;  // bit i: the variable i + 1 places before this one
    std::uint8_t style = 0;
    std::uint8_t role = 0;
    std::uint8_t seed = 0;
  };

  std::vector<Variable> variables;
  std::uint8_t form = 0;    // directed, listed children first, or undirected
  std::uint8_t inputs = 0;  // by each variable's role, or @leaves, @all or the default
  std::uint8_t target = 0;
};

inline constexpr std::size_t kMostRandomVariables = 6;

Problem make_problem(const Recipe& recipe, QueryKind kind);

// The same seed gives the same network for every kind of query.
Problem random_problem(std::uint64_t seed, QueryKind kind,
                       std::size_t most_variables = kMostRandomVariables);
Network random_network(std::uint64_t seed, std::size_t most_variables = kMostRandomVariables);

// Every valid evidence, the last input changing fastest. With no inputs there is one.
std::vector<Evidence> every_evidence(const Signature& signature);

// The whole problem, for a failure message.
std::string to_string(const Problem& problem);

}  // namespace problp::testing
