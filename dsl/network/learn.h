#pragma once

#include <cstdint>
#include <string>

#include "dsl/base/error.h"
#include "dsl/network/dataset.h"
#include "dsl/network/network.h"

// A missing cell is left out of the counts that would need it.
namespace problp {

enum class Structure : std::uint8_t {
  naive,  // each feature depends on the target alone
  tan,    // tree-augmented: and on one other feature, chosen by conditional mutual information
};

inline constexpr double kDefaultSmoothing = 0.5;

struct Learned {
  Network network;
  Dataset data;  // every row, as states, with a column for each variable of the network
};

// A classifier for the column `target`, from the given rows. Readings become intervals, and a
// feature with only one state is left out. `smoothing` is added to every count.
Learned learn_classifier(const Dataset& data, const Rows& rows, const std::string& target,
                         Structure structure, double smoothing);

// The same structure with tables from the data, which has a column of states for each variable. A
// table that no row can inform stays as it is, with a warning; a gate becomes a plain table.
Network fit_tables(const Network& network, const Dataset& data, const Rows& rows, double smoothing,
                   const Warn& warn = ignore_warning);

struct Split {
  Rows training;
  Rows held_out;
};

// Holds out a seeded share of the rows, and leaves at least one for training.
Split split_rows(Rows rows, double held_out_share, std::uint64_t seed);

}  // namespace problp
