#include "analysis/forced.h"

#include "analysis/search/one_format.h"
#include "backends/bounds/prove.h"

namespace problp {
namespace {

Circuit circuit_for(const Model& model, const Query& query, const DesignOptions& options) {
  if (options.method == Method::paper) return compile_as_given(model, query, options.limits);
  const Circuit circuit = compile(model, query, options.limits);
  const bool cancels = circuit.signature().compares_states();
  return reshape(circuit, {.row_scale = cancels ? RowScale::largest : RowScale::none});
}

}  // namespace

ForcedDesigns::ForcedDesigns(const Model& model, const Query& query, Tolerance tolerance,
                             const DesignOptions& options)
    : circuit_(std::make_shared<const Circuit>(circuit_for(model, query, options))),
      facts_(*circuit_),
      tolerance_(tolerance),
      method_(options.method),
      stages_(options.stages) {}

Design ForcedDesigns::in(const ForcedFormat& format) const {
  Datapath datapath = one_format_datapath(circuit_, facts_, format.system, format.precision_bits,
                                          format.range_bits);
  const Guarantee guarantee = prove(datapath, tolerance_, method_, Proof::analytic).guarantee;
  return {std::move(datapath), guarantee, method_, stages_};
}

}  // namespace problp
