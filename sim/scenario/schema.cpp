#include "sim/scenario/schema.hpp"

#include <algorithm>
#include <cmath>

#include "sim/scenario/band.hpp"
#include "sim/scenario/color_powers.hpp"
#include "sim/scenario/colorers.hpp"
#include "sim/scenario/radio.hpp"
#include "sim/scenario/sharing.hpp"
#include "sim/scenario/spectrum_keys.hpp"
#include "sim/scenario/study_keys.hpp"
#include "sim/scenario/throughput.hpp"
#include "sim/support/json.hpp"

namespace chromasim {
namespace {

Json any_of_schemas(const std::vector<Json>& schemas) {
  return {{"anyOf", schemas}};
}

Json one_or_more(const Json& item) {
  return any_of_schemas({item, {{"type", "array"}, {"items", item}}});
}

Json number_schema(const Parameter& parameter, const char* type) {
  Json schema{{"type", type},
              {parameter.above_min ? "exclusiveMinimum" : "minimum", parameter.min}};
  if (!std::isinf(parameter.max)) {
    schema["maximum"] = parameter.max;
  }
  return schema;
}

Json value_schema(const Parameter& parameter) {
  using enum Parameter::Type;
  Json any_text{{"type", Json::array({"string", "number"})}};
  Json words{{"enum", parameter.words}};
  switch (parameter.type) {
    case flag:
      return parameter.words.empty() ? Json{{"type", "boolean"}}
                                     : any_of_schemas({{{"type", "boolean"}}, words});
    case choice:
      return words;
    case text:
    case path:
      return any_text;
    case texts:
      return one_or_more(any_text);
    case reals:
      return one_or_more(number_schema(parameter, "number"));
    default:
      break;
  }
  const Json number = number_schema(parameter, parameter.type == real ? "number" : "integer");
  return parameter.words.empty() ? number : any_of_schemas({number, words});
}

Json object_schema(const std::vector<Parameter>& parameters) {
  Json schema{{"type", "object"}, {"additionalProperties", false}, {"properties", Json::object()}};
  for (const Parameter& parameter : parameters) {
    Json* parent = &schema;
    const std::size_t dot = parameter.name.find('.');
    if (dot != std::string::npos) {
      parent =
          &*schema["properties"].emplace(parameter.name.substr(0, dot), object_schema({})).first;
    }
    Json& own = (*parent)["properties"][parameter.name.substr(dot + 1)] = value_schema(parameter);
    own["description"] =
        parameter.help +
        (parameter.fallback ? " Default: " + to_text(*parameter.fallback) + '.' : "");
  }
  return schema;
}

template <class ModelType>
Json model_schema(const std::vector<ModelType>& types) {
  std::vector<Json> models;
  for (const ModelType& type : types) {
    models.push_back(object_schema(type.parameters));
    models.back()["properties"]["model"] = {{"description", type.help}, {"const", type.name}};
  }
  return any_of_schemas(models);
}

Json spectrum_schema() {
  Json schema = object_schema(spectrum_parameters());
  for (Json& separation : schema["properties"]["separation"]["properties"]) {
    separation["minimum"] = 0;  // under sharing
  }
  const Parameter allowed = allowed_parameter();
  schema["properties"]["allowed"] = {{"description", allowed.help},
                                     {"type", "object"},
                                     {"additionalProperties", value_schema(allowed)}};
  schema["properties"]["outages"] = object_schema(outage_parameters());
  return schema;
}

Json colorers_schema(const Registry& registry) {
  std::vector<Parameter> parameters = joined({registry.choice_keys(), engine_parameters()});
  const auto add = [&](const auto& types) {
    for (const auto& type : types) {
      parameters = joined({parameters, type.parameters});
    }
  };
  add(registry.algorithms);
  add(registry.orders);
  add(registry.fits);
  add(registry.recolorings);
  parameters.push_back({.name = "name", .help = "Labels the colorer in the results."});

  // Not an enumeration, since LF+<N>TS and plug-ins add names.
  std::vector<std::string> presets = names_of(registry.presets);
  std::replace(presets.begin(), presets.end(), std::string("LF+<N>TS"), std::string("LF+10TS"));
  const Json preset{{"type", "string"}, {"examples", presets}};
  Json map = object_schema(parameters);
  map["properties"]["preset"] = preset;
  return any_of_schemas(
      {preset, {{"type", "array"}, {"minItems", 1}, {"items", any_of_schemas({preset, map})}}});
}

}  // namespace

std::string scenario_schema(const Catalog& catalog) {
  Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
              {"title", "Chromasim scenario"},
              {"required", Json::array({"colorers"})},
              {"patternProperties", {{"^x-", true}}}};
  schema.update(object_schema(joined({study_parameters(), {plugins_parameter()}})));
  Json& top = schema["properties"];
  top["replications"] =
      any_of_schemas({top["replications"], object_schema(precision_parameters())});
  top["graph"] = model_schema(catalog.graphs);
  top["traffic"] = model_schema(catalog.traffics);
  for (Json& model : top["traffic"]["anyOf"]) {
    model["properties"]["classes"] = {{"$ref", "#/definitions/classes"}};
  }
  top["spectrum"] = spectrum_schema();
  top["sharing"] = any_of_schemas({{{"type", "boolean"}}, object_schema(sharing_parameters())});
  top["band"] = object_schema(band_parameters());
  top["throughput"] = model_schema(throughput_types());
  top["radio"] = object_schema(radio_parameters());
  top["radio"]["properties"]["path_loss"] = model_schema(catalog.path_losses);
  top["radio"]["properties"]["antenna"] = model_schema(catalog.antennas);
  top["radio"]["properties"]["color_powers"] = {
      {"description",
       "Powers for some colors at some sites. A later entry overrides an earlier one."},
      {"type", "array"},
      {"items", object_schema(color_power_parameters())}};
  top["colorers"] = colorers_schema(catalog.colorers);
  top["cases"] = {{"description", "Maps of dotted keys that change together, or a file of them."},
                  {"type", Json::array({"array", "string"})},
                  {"items", {{"type", "object"}}}};
  top["sweep"] = {{"description", "Dotted keys, each with a list or {from, to, step}."},
                  {"type", "object"},
                  {"additionalProperties", {{"type", Json::array({"array", "object"})}}}};
  schema["definitions"]["classes"] = {
      {"description", "Kinds of user, each with a share and a width."},
      {"type", "array"},
      {"items", object_schema(class_parameters())}};
  return json_text(schema, 1) + '\n';
}

}  // namespace chromasim
