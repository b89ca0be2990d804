#pragma once

#include <fmt/format.h>

#include "sim/input/bytes.hpp"
#include "sim/scenario/section.hpp"

namespace chromasim {

/// A section such as `graph`, read against the model that it names.
template <class ModelType>
class ModelSection {
 public:
  /// `prefix` is the dotted path to `root`.
  ModelSection(const Node& root, const std::string& key, const std::vector<ModelType>& types,
               const std::vector<std::string>& other_keys = {}, const std::string& prefix = "")
      : section_(find_map(root, key, types, prefix), prefix + key + '.') {
    std::vector<ForeignKey> foreign;
    for (const ModelType& type : types) {
      for (const Parameter& parameter : type.parameters) {
        foreign.push_back({parameter, "model: " + type.name});
      }
    }
    const Node* model = section_.find("model");
    if (model == nullptr) {
      std::vector<std::string> common = other_keys;
      common.insert(common.begin(), "model");
      section_.check_keys(common, foreign, true);  // it may be misspelt
    }
    section_.read(
        {{.name = "model", .type = Parameter::Type::choice, .help = "", .words = names_of(types)}},
        settings_);
    type_ = find_named(types, settings_.text("model"));
    std::vector<std::string> known = names_of(type_->parameters);
    known.insert(known.begin(), "model");
    known.insert(known.end(), other_keys.begin(), other_keys.end());
    const bool model_changed = model != nullptr && model->overridden;
    section_.check_keys(known, foreign, model_changed);
    section_.read(type_->parameters, settings_);
    replaced_ = model_changed || root.find(key)->overridden;
  }

  [[nodiscard]] const ModelType& type() const { return *type_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// Whether a case, a sweep or `--set` chose the model, so that other keys may be left over.
  [[nodiscard]] bool replaced() const { return replaced_; }

  /// The model gets `more` besides its own settings.
  template <class... Context>
  [[nodiscard]] auto prepare_with(Settings more, Context&... context) const {
    for (const auto& [name, value] : settings_.entries()) {
      more.set(name, value);
    }
    try {
      return type_->prepare(more, context...);
    } catch (const SettingError& error) {
      throw section_.error(error.key(), error.what());
    } catch (const UnreadableFile& error) {
      throw section_.error("path", error.what());
    }
  }
  template <class Context>
  [[nodiscard]] auto prepare(Context& context, Settings more = {}) const {
    return prepare_with(std::move(more), context);
  }

 private:
  static const Node& find_map(const Node& root, const std::string& key,
                              const std::vector<ModelType>& types, const std::string& prefix) {
    const std::string example = fmt::format("a map such as {{model: {}, ...}}", types.front().name);
    const Node* map = root.find(key);
    if (map == nullptr) {
      throw InputError(root.place, fmt::format("{}: it is missing; expected {}", key, example));
    }
    if (!map->is(Node::Kind::map)) {
      throw unexpected(*map, prefix + key, example);
    }
    return *map;
  }

  Section section_;
  Settings settings_;
  const ModelType* type_ = nullptr;
  bool replaced_ = false;
};

}  // namespace chromasim
