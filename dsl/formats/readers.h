#pragma once

#include "dsl/formats/read_model.h"
#include "dsl/formats/source.h"
#include "dsl/network/builder.h"

// One reader for each format; read_model() chooses among them.
namespace problp {

struct Reading {
  const Source& source;
  const ReadOptions& options;
  const Warn& warn;

  // With the format's usual rule for rows, unless the options say otherwise.
  [[nodiscard]] NetworkBuilder builder(RowPolicy usual) const {
    return NetworkBuilder(options.normalize ? RowPolicy::normalize : usual, warn, source.name());
  }
  // For the nodes of an influence diagram, and others that are not discrete chance nodes.
  [[noreturn]] void refuse_node(std::size_t line, std::string_view kind,
                                std::string_view name) const;
};

Model read_bif(const Reading& reading);
Model read_hugin(const Reading& reading);
Model read_xmlbif(const Reading& reading);
Model read_xdsl(const Reading& reading);
Model read_json_model(const Reading& reading);
Model read_uai(const Reading& reading);
Model read_psdd(const Reading& reading);
// An arithmetic circuit, as given.
Model read_ace(const Reading& reading);
// A d-DNNF, smoothed.
Model read_nnf(const Reading& reading);

}  // namespace problp
