#pragma once

#include <map>
#include <span>
#include <string>

#include "backends/numbers/design.h"
#include "backends/verilog/scope.h"

namespace problp::verilog {

// The modules of a design's operators. Operators with the same logic and registers share one.
class OperatorModules {
 public:
  OperatorModules(const Design& design, const rtl::Pipeline& pipeline,
                  const IdVector<rtl::Word, int>& last_stages, std::string_view design_name)
      : design_(design), pipeline_(pipeline), last_(last_stages), design_name_(design_name) {}

  // The statement that computes a node into the wire `result`, from its live cells, in order.
  std::string instance(std::span<const rtl::Word> cells, const Scope& outside,
                       const std::string& instance_name, const std::string& result);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  const std::string& module_for(NodeId id, std::string definition);

  const Design& design_;
  const rtl::Pipeline& pipeline_;
  const IdVector<rtl::Word, int>& last_;
  std::string design_name_;
  Namer names_;
  std::map<std::string, std::string> name_by_definition_;
  std::string text_;
};

}  // namespace problp::verilog
