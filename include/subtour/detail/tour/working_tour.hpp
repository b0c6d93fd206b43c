#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "subtour/core/tour.hpp"
#include "subtour/detail/core/buffer.hpp"
#include "subtour/detail/core/links.hpp"

namespace subtour::detail {

/// Takes out the edges (before, first) and (last, after) and reverses the path between them.
/// It names no direction, so it stays true when the tour is mirrored.
struct Exchange {
  City before, first, last, after;
};

/// The tour that a local search works on. Neighbours and positions cost O(1) and a reversal
/// O(sqrt n) amortized: the cities lie in one array that is divided into pieces, and a long
/// reversal splits two pieces and reverses only the list of pieces. When there are too many,
/// the array is laid out afresh. A small tour is a single piece.
class WorkingTour {
 public:
  void reserve(int n) {
    choose_sizes(n);
    places_.resize(n);
    links_.reserve(n);
  }

  template <class View>
  void load(const View& tour) {
    reserve(tour.size());
    view(order_).assign(tour);
    fill_links(tour, links_);
    divide();
  }

  /// Keeps the first city of `tour`, and its direction if its first edge is still there.
  template <class View>
  void store(const View& tour) {
    const City first = tour[0];
    const bool mirrored = previous(first) == tour[1];
    flatten();
    const int start =
        static_cast<int>(std::find(spare_.begin(), spare_.end(), first) - spare_.begin());
    tour.copy(0, spare_, start, n_ - start);
    tour.copy(n_ - start, spare_, 0, start);
    if (mirrored) tour.reverse(1, n_ - 1);
  }

  int size() const { return n_; }

  City next(City city) const {
    const auto [slot, index] = places_[city];
    const Piece& piece = pieces_[index];
    return order_[slot != piece.last ? slot + piece.step : pieces_[piece.next].first];
  }

  City previous(City city) const {
    const auto [slot, index] = places_[city];
    const Piece& piece = pieces_[index];
    return order_[slot != piece.first ? slot - piece.step : pieces_[piece.previous].last];
  }

  /// Its two neighbours, in either order.
  const Links& links(City city) const { return links_[city]; }

  /// `next` or `previous`, without a branch on which.
  [[gnu::always_inline]] City beside(City city, bool forward) const {
    const auto [slot, index] = places_[city];
    const Piece& piece = pieces_[index];
    if (slot == piece.first || slot == piece.last) [[unlikely]]
      return forward ? next(city) : previous(city);
    return order_[slot + piece.step * (2 * static_cast<int>(forward) - 1)];
  }

  /// In [0, n), rising by one along `next`, modulo n.
  [[gnu::always_inline]] int position(City city) const {
    const auto [slot, index] = places_[city];
    return wrapped(pieces_[index].origin + pieces_[index].step * slot, n_);
  }

  void apply(const Exchange& exchange) {
    links_[exchange.before].replace(exchange.first, exchange.last);
    links_[exchange.first].replace(exchange.before, exchange.after);
    links_[exchange.last].replace(exchange.after, exchange.before);
    links_[exchange.after].replace(exchange.last, exchange.first);
    if (next(exchange.before) == exchange.first) {
      reverse(exchange.first, exchange.last);
    } else {
      reverse(exchange.last, exchange.first);
    }
  }

  /// Adds a city after another, in O(sqrt n) amortized. The numbers of the cities need not be
  /// dense.
  void insert(City city, City after_city) {
    make_room_for_pieces();
    split_before(next(after_city));
    const City following = next(after_city);
    links_.resize(std::max<std::size_t>(links_.size(), city + 1));
    links_[city].to = {after_city, following};
    links_[after_city].replace(following, city);
    links_[following].replace(after_city, city);
    const int left = places_[after_city].piece;
    const int right = pieces_[left].next;
    const int slot = size_of(order_);
    order_.push_back(city);
    places_.resize(std::max<std::size_t>(places_.size(), city + 1));
    places_[city] = {slot, size_of(pieces_)};
    pieces_[left].next = pieces_[right].previous = size_of(pieces_);
    pieces_.push_back({slot, slot, 1, 0, left, right});
    count_from(left, n_ + 1);
  }

  /// For a city that is not the only one.
  void erase(City city) {
    const auto [one, other] = links_[city].to;
    links_[one].replace(city, other);
    links_[other].replace(city, one);
    make_room_for_pieces();
    split_before(city);
    split_before(next(city));
    const Piece own = pieces_[places_[city].piece];
    pieces_[own.previous].next = own.next;
    pieces_[own.next].previous = own.previous;
    count_from(own.next, n_ - 1);
  }

 private:
  static constexpr int single_piece_limit = 2000;

  struct Place {
    int slot, piece;
  };
  /// The slots from `first` to `last` by `step`, which is 1 or -1.
  struct Piece {
    int first, last, step, origin, previous, next;

    int size() const { return std::abs(last - first) + 1; }
  };

  void choose_sizes(int n) {
    const int root = static_cast<int>(std::sqrt(n));
    n_ = n;
    piece_size_ = n <= single_piece_limit ? n : 2 * root;
    swap_limit_ = n <= single_piece_limit ? n : 64 + root / 4;
    piece_limit_ = n <= single_piece_limit ? 1 : 3 * root;
    order_.resize(n);
    spare_.resize(n);
    pieces_.reserve(piece_limit_ + 2);
  }

  /// Gives the pieces their positions in a tour of a new size.
  void count_from(int first, int n) {
    n_ = n;
    first_piece_ = first;
    spare_.resize_for_overwrite(n);
    for (int index = first, start = 0; start < n; index = pieces_[index].next) {
      Piece& piece = pieces_[index];
      piece.origin = start - piece.step * piece.first;
      start += piece.size();
    }
  }

  void make_room_for_pieces() {
    if (size_of(pieces_) < piece_limit_) return;
    flatten();
    order_.swap(spare_);
    choose_sizes(n_);
    divide();
  }

  void divide() {
    first_piece_ = 0;
    const int count = (n_ + piece_size_ - 1) / piece_size_;
    pieces_.resize(count);
    for (int index = 0; index < count; ++index) {
      const int first = index * piece_size_;
      pieces_[index] = {first,
                        std::min(first + piece_size_, n_) - 1,
                        1,
                        0,
                        before(index, count),
                        after(index, count)};
      for (int slot = first, last = pieces_[index].last; slot <= last; ++slot)
        places_[order_[slot]] = {slot, index};
    }
  }

  void flatten() {
    auto out = spare_.begin();
    for (int index = first_piece_; out != spare_.end(); index = pieces_[index].next) {
      const Piece& piece = pieces_[index];
      const auto low = order_.begin() + std::min(piece.first, piece.last);
      out = piece.step > 0 ? std::copy_n(low, piece.size(), out)
                           : std::reverse_copy(low, low + piece.size(), out);
    }
  }

  /// Reverses the path from `from` on to `to`, or the rest of the tour if that is shorter.
  void reverse(City from, City to) {
    int count = steps(position(from), position(to), n_) + 1;
    if (2 * count > n_) {
      to = previous(std::exchange(from, next(to)));
      count = n_ - count;
    }
    if (count <= swap_limit_) {
      swap_cities(places_[from], places_[to], count / 2);
    } else {
      reverse_pieces(from, to);
    }
  }

  void swap_cities(Place left, Place right, int swaps) {
    while (swaps > 0) {
      const Piece one = pieces_[left.piece];
      const Piece other = pieces_[right.piece];
      const int left_room = std::abs(one.last - left.slot) + 1;
      const int right_room = std::abs(right.slot - other.first) + 1;
      const int run = std::min({swaps, left_room, right_room});
      for (int i = 0; i < run; ++i, left.slot += one.step, right.slot -= other.step) {
        const City a = order_[left.slot];
        const City b = order_[right.slot];
        order_[left.slot] = b;
        order_[right.slot] = a;
        places_[b] = left;
        places_[a] = right;
      }
      if (run == left_room) left = {pieces_[one.next].first, one.next};
      if (run == right_room) right = {pieces_[other.previous].last, other.previous};
      swaps -= run;
    }
  }

  /// Makes `city` the first of a piece. The smaller part becomes the new piece.
  void split_before(City city) {
    const auto [slot, index] = places_[city];
    Piece& piece = pieces_[index];
    if (slot == piece.first) return;
    const int fresh = size_of(pieces_);
    Piece part = piece;
    if (2 * std::abs(slot - piece.first) < piece.size()) {
      part.last = slot - piece.step;
      part.next = index;
      piece.first = slot;
      piece.previous = pieces_[part.previous].next = fresh;
    } else {
      part.first = slot;
      part.previous = index;
      piece.last = slot - piece.step;
      piece.next = pieces_[part.next].previous = fresh;
    }
    pieces_.push_back(part);
    const int low = std::min(part.first, part.last);
    for (int moved = low, end = low + part.size(); moved < end; ++moved)
      places_[order_[moved]].piece = fresh;
  }

  void reverse_pieces(City from, City to) {
    make_room_for_pieces();
    split_before(from);
    split_before(next(to));
    const int first = places_[from].piece;
    const int last = places_[to].piece;
    const int left = pieces_[first].previous;
    const int right = pieces_[last].next;
    int start = position(from);
    for (int index = last; index != left;) {
      Piece& piece = pieces_[index];
      piece = {piece.last, piece.first,   -piece.step, start + piece.step * piece.last,
               piece.next, piece.previous};
      start = wrapped(start + piece.size(), n_);
      index = piece.next;
    }
    pieces_[left].next = last;
    pieces_[last].previous = left;
    pieces_[first].next = right;
    pieces_[right].previous = first;
  }

  int n_ = 0;
  int piece_size_ = 0;
  int swap_limit_ = 0;
  int piece_limit_ = 0;
  /// One that is in the tour.
  int first_piece_ = 0;
  Buffer<City> order_;
  Buffer<City> spare_;
  Buffer<Place> places_;
  Buffer<Links> links_;
  Buffer<Piece> pieces_;
};

}  // namespace subtour::detail
