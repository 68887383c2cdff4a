#include "backends/verilog/ports.h"

#include "backends/numbers/datapath.h"

namespace problp {

VerilogPorts::VerilogPorts(const Design& design) {
  for (const char* fixed : {"clk_i", "rst_ni", "valid_i", "valid_o", "status_o"})
    names.claim(fixed);
  const Signature& signature = design.signature();
  for (const Input& input : signature.inputs) {
    inputs.push_back({names.claim(input.name, "_i"), input.port_bits(), input.raw.has_value()});
  }
  for (std::size_t i = 0; i < signature.labels.size(); ++i) {
    const Format& format = design.datapath().format(design.circuit().outputs()[i]);
    outputs.push_back({names.claim(signature.labels[i], "_o"), format.bits()});
  }
}

}  // namespace problp
