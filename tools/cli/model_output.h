#pragma once

#include "dsl/formats/write_model.h"
#include "tools/cli/command.h"

namespace problp::cli {

// Where a command writes a model, and in which format.
class ModelOutput {
 public:
  // --out and --to.
  static Options options();

  // Throws UsageError if the format is not clear. `origin` is the file that the model comes from.
  ModelOutput(const Arguments& arguments, const std::string& origin);

  [[nodiscard]] bool is_standard_output() const { return path_ == "-"; }
  void write(const Network& network) const;

 private:
  std::string path_;
  std::string title_;
  const ModelWriter* writer_ = nullptr;
};

}  // namespace problp::cli
