#include "dsl/formats/write_model.h"

#include "dsl/formats/dsl_writer.h"
#include "dsl/formats/json_model.h"

namespace problp {

std::span<const ModelWriter> model_writers() {
  static const std::vector<ModelWriter> writers = {
      {"dsl", {".cc", ".cpp", ".cxx"}, write_dsl},
      {"bif", {".bif"}, write_bif},
      {"hugin", {".net"}, write_hugin},
      {"xmlbif", {".xml", ".xmlbif", ".bifxml"}, write_xmlbif},
      {"json",
       {".json"},
       [](const Network& network, std::string_view /*title*/) {
         return write_json_model(network);
       }},
      {"graphviz", {".dot", ".gv"}, write_graphviz},
  };
  return writers;
}

}  // namespace problp
