#include "blackboard/payload.hpp"

namespace tafel {
namespace {

class GenericPayload final : public Payload {
 public:
  GenericPayload(std::string_view kind, Layer layer, std::string description, Value record)
      : kind_(kind), layer_(layer), description_(std::move(description)), record_(std::move(record)) {}

  std::string_view kind() const override { return kind_; }
  Layer layer() const override { return layer_; }
  std::string describe() const override { return description_; }
  Value fields() const override { return record_; }
  void assign(const Value& record) override { record_ = record; }

 private:
  const void* address(const std::type_info& /*type*/) const override { return nullptr; }

  std::string kind_;
  Layer layer_;
  std::string description_;
  Value record_;
};

}  // namespace

const void* Payload::data(const std::type_info& type) const {
  if (const void* found = address(type)) return found;
  throw std::logic_error("the kind '" + std::string(kind()) + "' is not listed for loading, or two types share it");
}

std::unique_ptr<Payload> Kinds::load(std::string_view kind, Layer layer, std::string description, Value record) const {
  const auto maker = makers_.find(kind);
  if (maker == makers_.end())
    return std::make_unique<GenericPayload>(kind, layer, std::move(description), std::move(record));
  std::unique_ptr<Payload> payload = maker->second();
  payload->assign(record);
  return payload;
}

}  // namespace tafel
