#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "dsl/network/model.h"

namespace problp {

struct ModelWriter {
  std::string_view name;  // as `problp convert --to` takes it
  std::vector<std::string_view> suffixes;
  // `title` names the model inside the file. Throws Error if the format cannot hold the network.
  std::string (*write)(const Network& network, std::string_view title);
};

std::span<const ModelWriter> model_writers();

// These three have only plain tables, so a noisy gate is written out in full. Every number reads
// back as the same double.
std::string write_bif(const Network& network, std::string_view title);
std::string write_hugin(const Network& network, std::string_view title);
std::string write_xmlbif(const Network& network, std::string_view title);

// The structure only.
std::string write_graphviz(const Network& network, std::string_view title);

}  // namespace problp
