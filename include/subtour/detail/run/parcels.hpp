#pragma once

#include <optional>
#include <string>

#include "subtour/detail/core/bytes.hpp"
#include "subtour/detail/run/run.hpp"

// Members and stops as bytes. A cost travels with its tour, and is not evaluated again.
namespace subtour::detail {

/// Data that tours carry can only be kept as bytes if their type allows it.
[[gnu::cold]] inline void check_can_be_saved(const Extras& extras, const char* purpose) {
  if (extras.data_type.empty() || extras.save != nullptr) return;
  refuse(purpose, " cannot hold ", extras.data_type,
         extras.is_unknown
             ? ": keep the members that it adds to its container in a TourWith"
             : ": give it the members std::string save() const and void load(std::string_view)");
}

class Parcels {
 public:
  /// If the parcels `stay_here`, each is read once in this process, in their order. Data then need
  /// no bytes.
  Parcels(const Run& run, bool stay_here) : run_(run), stay_here_(stay_here) {
    if (!stay_here) check_can_be_saved(run.spec.extras, "a message between processes");
  }

  [[gnu::cold]] void put(std::string& bytes, const AnyMember& member) {
    put_tour(bytes, view(member.tour));
    put_real(bytes, member.cost);
    put_reals(bytes, member.costs);
    if (run_.spec.extras.data_type.empty()) return;
    stay_here_ ? kept_.push_back(member.tour.data)
               : put_text(bytes, run_.spec.extras.save(member.tour.data));
  }

  [[gnu::cold]] AnyMember read(ByteReader& reader) {
    AnyMember member{reader.tour(run_.cities)};
    member.cost = reader.real();
    reader.reals(member.costs);
    if (!run_.spec.extras.data_type.empty())
      member.tour.data = stay_here_ ? kept_[read_++] : run_.spec.extras.load(reader.text());
    run_.measure(member, false);
    return member;
  }

 private:
  const Run& run_;
  bool stay_here_;
  std::vector<Shared> kept_;
  std::size_t read_ = 0;
};

inline void put_stop(std::string& bytes, std::optional<Stop> stop) {
  put_number(bytes, stop ? 1 + static_cast<int>(*stop) : 0);
}

inline std::optional<Stop> read_stop(ByteReader& reader) {
  const int code = reader.small_number();
  return code > 0 ? std::optional(static_cast<Stop>(code - 1)) : std::nullopt;
}

}  // namespace subtour::detail
