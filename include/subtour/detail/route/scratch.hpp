#pragma once

#include <memory>
#include <span>

#include "subtour/detail/route/choice_moves.hpp"
#include "subtour/detail/route/order_moves.hpp"
#include "subtour/detail/route/pricing.hpp"
#include "subtour/detail/route/rebuilder.hpp"

namespace subtour::detail {

/// One operator's route, and all that works on it.
template <class Model>
struct RouteScratch {
  RouteScratch(const Model& model, const Terrain<typename Model::Base>& terrain)
      : route(model, terrain) {
    decoder.reserve(model.shape);
    for (Buffer<City>* buffer : {&kept, &other}) buffer->reserve(model.shape.cities + 2);
  }

  /// Takes a tour, at strict prices.
  template <class View>
  void load(const View& tour) {
    builder.forget_all();
    rebuilder.forget_all();
    rebuilder.forget_places();
    restart(decoder.route_of(tour, route.shape));
  }

  void restart(std::span<const City> cities) {
    route.load(cities);
    pricing.be_strict();
  }

  template <class View>
  void store(const View& tour) {
    decoder.write(route.cities(), tour, route.shape);
  }

  /// Remembers the route in `kept`.
  void keep() {
    kept.clear();
    kept.append(route.cities());
  }

  /// Makes moves at the touched stops until none gains.
  [[gnu::noinline]] void descend(Depth depth = Depth::thorough) {
    mover.update();
    for (int looked = 1; route.has_touches(); ++looked) {
      if (looked % 128 == 0 && must_stop(current_signal())) return route.forget_touches();
      const int position = route.position(route.take_touch());
      if (position < 0) continue;
      const City city = route[position];
      mover.look_at(position);
      if (order_moves.improve_at(position, depth) ||
          (route.shape.chooses && choice_moves.improve_at(position)))
        route.touch(city);
    }
  }

  void touch_all() {
    for (int position = route.last(); position >= 0; --position) route.touch(route[position]);
  }

  /// A descent that ends without a violation if it can.
  void descend_strictly() {
    if (route.model.excess(route.length()) > 0) shorten_to_budget();
    descend();
    if (route.shape.chooses && !route.shape.has_optional_stops &&
        choice_moves.choose_members(1, route.last())) {
      touch_all();
      descend();
    }
    if (route.standing().violation > 0) {
      pricing.be_strict(1e5);
      touch_all();
      descend();
      pricing.be_strict();
    }
  }

  Decoder decoder;
  Route<Model> route;
  Pricing<Model> pricing{route};
  Mover<Model> mover{route};
  OrderMoves<Model> order_moves{route, mover};
  ChoiceMoves<Model> choice_moves{route, mover};
  Rebuilder<Model> rebuilder{route, decoder};
  /// For a construction, during which the other mends.
  Rebuilder<Model> builder{route, decoder};
  Buffer<City> kept;
  Buffer<City> other;

 private:
  /// At a strict price any stop would be dropped. At a rising one the worst go first.
  void shorten_to_budget() {
    for (int round = 0; round < 40 && route.model.excess(route.length()) > 0; ++round) {
      pricing.scale_budget(round == 0 ? 1 : 1.2);
      touch_all();
      descend();
    }
    pricing.be_strict();
    touch_all();
  }
};

/// An operator's scratch for whichever problem with rules it is given. A copy starts empty.
class AnyRouteScratch {
 public:
  AnyRouteScratch() = default;
  AnyRouteScratch(const AnyRouteScratch& /*other*/) noexcept {}
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it keeps what it has.
  AnyRouteScratch& operator=(const AnyRouteScratch& /*other*/) noexcept { return *this; }
  ~AnyRouteScratch() = default;

  /// Null if the run stops before the problem has been prepared. The operator then returns early.
  template <class P>
  auto* of(const P& problem) {
    static_assert(HasRules<P>,
                  "subtour: the operator needs a problem from with_rules, with any rules or none");
    const auto& model = model_of(problem);
    using Model = std::remove_cvref_t<decltype(model)>;
    const auto* terrain = Terrain<typename Model::Base>::of(model);
    if (terrain != nullptr && (terrain != terrain_ || lifetime_.expired())) {
      scratch_ = std::make_shared<RouteScratch<Model>>(model, *terrain);
      terrain_ = terrain;
      lifetime_ = model.prepared.owner();
    }
    return static_cast<RouteScratch<Model>*>(terrain != nullptr ? scratch_.get() : nullptr);
  }

 private:
  std::shared_ptr<void> scratch_;
  const void* terrain_ = nullptr;
  /// Another problem may come to have the same address.
  std::weak_ptr<const void> lifetime_;
};

}  // namespace subtour::detail
