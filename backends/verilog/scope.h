#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "backends/rtl/schedule.h"
#include "backends/verilog/body.h"

namespace problp::verilog {

// Prints cells into one module, stage by stage, with the registers that carry them onwards.
class Scope {
 public:
  // Says what a table's row means.
  using RowNote = std::function<std::string(std::size_t)>;

  Scope(const rtl::Pipeline& pipeline, const IdVector<rtl::Word, int>& last_stages, Body& body)
      : netlist_(pipeline.netlist),
        stages_(pipeline.schedule.stages),
        last_(last_stages),
        body_(body) {}

  // A word as it is in some stage: after its registers, if that is not its own.
  [[nodiscard]] Bits at(rtl::Word word, int stage) const;
  // Makes known a word from outside, whose registers are someone else's.
  void bind(rtl::Word word, int stage, Bits bits) { values_[{word, stage}] = std::move(bits); }
  // Makes known a word that the caller has printed. Its registers are named after `stem`.
  void define(rtl::Word word, const std::string& stem, Bits bits);
  // The same for an input, whose first register also holds it while `valid` is low.
  void define_input(rtl::Word word, const std::string& stem, const Bits& port,
                    const std::string& valid);

  void print(rtl::Word word, const std::string& stem, const std::string& note = "",
             const RowNote& row_note = {});
  // Prints the registers at the end of a stage, and says whether there are any.
  bool end_stage(int stage);

 private:
  struct Carried {
    rtl::Word word;
    std::string stem;
  };

  [[nodiscard]] Bits wiring(const rtl::Cell& cell, int stage) const;
  [[nodiscard]] std::string expression(const rtl::Cell& cell, int stage) const;
  void declare_register(const Carried& carried, int stage);

  const rtl::Netlist& netlist_;
  const IdVector<rtl::Word, int>& stages_;
  const IdVector<rtl::Word, int>& last_;
  Body& body_;
  std::map<std::pair<rtl::Word, int>, Bits> values_;
  std::vector<Carried> carried_;
};

}  // namespace problp::verilog
