#pragma once

#include "subtour/detail/host/begin.inc"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <vector>

#include "subtour/detail/io/escape.hpp"
#include "subtour/detail/io/route_length.hpp"
#include "subtour/problem/instance.hpp"

namespace subtour {

namespace detail {

/// Longitude across and latitude up, cut open at the widest gap between the cities and not at
/// the date line.
inline std::vector<Point> map_layout(const Instance& instance) {
  std::vector<Point> places;
  std::vector<double> longitudes;
  double latitudes = 0;
  for (Point p : instance.points()) {
    if (instance.metric() == Metric::geo) p = {geo_degrees(p.x), geo_degrees(p.y)};
    places.push_back({std::remainder(p.y, 360.0), p.x});
    longitudes.push_back(places.back().x);
    latitudes += p.x;
  }
  std::sort(longitudes.begin(), longitudes.end());
  double west = longitudes.front();
  double widest = west + 360 - longitudes.back();
  for (std::size_t index = 1; index < longitudes.size(); ++index) {
    const double gap = longitudes[index] - longitudes[index - 1];
    if (gap > widest) west = longitudes[index];
    widest = std::max(widest, gap);
  }
  const double squeeze = std::max(cosine_of_degrees(latitudes / instance.size()), 0.1);
  for (Point& place : places) place.x = (place.x < west ? place.x + 360 : place.x) * squeeze;
  return places;
}

/// Distances that can be drawn: symmetric, and no longer than the way along the route, which stands
/// in for a forbidden or absurd edge. The route's length is 1.
class PictureDistances {
 public:
  PictureDistances(const Instance& instance, const std::vector<City>& route)
      : instance_(instance), along_(instance.size(), -1) {
    along_[route[0]] = 0;
    for (std::size_t stop = 1; stop < route.size(); ++stop)
      along_[route[stop]] = along_[route[stop - 1]] + size(route[stop - 1], route[stop]);
    whole_ = along_[route.back()];
    if (!instance.constraints().open) whole_ += size(route.back(), route.front());
  }

  double operator()(City a, City b) const {
    if (along_[a] < 0 || along_[b] < 0)
      return whole_ > 0 ? std::min({size(a, b), size(b, a), 4 * whole_}) / whole_ : 0;
    const double one_way = std::abs(along_[a] - along_[b]);
    const double other_way = instance_.constraints().open ? one_way : whole_ - one_way;
    return whole_ > 0 ? std::min({size(a, b), size(b, a), one_way, other_way}) / whole_ : 0;
  }

 private:
  double size(City a, City b) const { return std::abs(instance_.between(a, b)); }

  const Instance& instance_;
  std::vector<double> along_;
  double whole_ = 0;
};

/// Places for a bare matrix, by FastMap (Faloutsos and Lin, 1995): each axis runs between two far
/// cities and explains what it can of the distances that are left.
inline std::vector<Point> estimated_layout(const Instance& instance,
                                           const std::vector<City>& route) {
  const PictureDistances between(instance, route);
  std::vector<Point> places(instance.size());
  for (double Point::* axis : {&Point::x, &Point::y}) {
    const std::vector<Point> so_far = places;
    const auto left = [&](City a, City b) {
      return std::max(square(between(a, b)) - square(so_far[a].x - so_far[b].x), 0.0);
    };
    const auto farthest = [&](City from) {
      City found = from;
      for (City city = 0; city < instance.size(); ++city)
        found = left(from, city) > left(from, found) ? city : found;
      return found;
    };
    const City one = farthest(0);
    const City other = farthest(one);
    const double span = left(one, other);
    for (City city = 0; city < instance.size() && span > 0; ++city)
      places[city].*axis = (left(one, city) + span - left(other, city)) / (2 * root(span));
  }
  return places;
}

class TourPicture {
 public:
  TourPicture(const Instance& instance, const std::vector<City>& route)
      : instance_(instance), route_(route) {
    if (instance.points().empty()) {
      places_ = estimated_layout(instance, route);
    } else if (const auto metric = instance.metric(); metric && is_spherical(*metric)) {
      places_ = map_layout(instance);
    } else {
      places_.assign(instance.points().begin(), instance.points().end());
    }
    fit_to_page();
  }

  double width() const { return width_; }
  double height() const { return height_; }

  /// `below` is drawn in so much more room under the route.
  std::string svg(const std::string& below = {}, double more_height = 0) const {
    const std::string caption = xml_text(
        text(instance_.name(), ": ",
             size_of(route_) < instance_.size() ? text(route_.size(), " of ") : "",
             instance_.size(), " cities, length ", readable(measure_route(instance_, route_)),
             instance_.points().empty() ? " (places estimated from the distances)" : ""));
    const double height = height_ + more_height;
    return text(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )", width_, ' ', height,
                R"(" width=")", width_, R"(" height=")", height,
                "\" font-family=\"sans-serif\">\n<title>", caption,
                "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n", left_out(),
                line(), strokes(), arrows(), dots(), R"(<text x=")", margin,
                R"(" y="26" font-size="16">)", caption, "</text>\n", below, "</svg>\n");
  }

 private:
  static constexpr double side = 800;
  static constexpr double margin = 50;

  void fit_to_page() {
    Box box;
    for (const Point& place : places_) box.include(place);
    const double extent = std::max(box.extent(0), box.extent(1));
    const auto scaled = [&](double offset) { return extent > 0 ? offset / extent * side : 0; };
    width_ = std::ceil(std::max(scaled(box.extent(0)), 0.7 * side) + 2 * margin);
    height_ = std::ceil(scaled(box.extent(1)) + 2 * margin);
    const double left = (width_ - scaled(box.extent(0))) / 2;
    for (Point& place : places_)
      place = {left + scaled(place.x - box.low.x), margin + scaled(box.high.y - place.y)};
  }

  double pen() const { return std::clamp(40 / root(instance_.size()), 0.05, 1.6); }
  std::string at(City city, const char* between) const {
    return text(fixed(places_[city].x, 2), between, fixed(places_[city].y, 2));
  }

  /// Long tours go in parts, since XML readers limit an attribute's length.
  std::string line() const {
    constexpr int part = 50'000;
    const int n = size_of(route_);
    const int edges = instance_.constraints().open ? n - 1 : n;
    std::string lines;
    for (int first = 0; first < edges; first += part) {
      lines += text(
          R"(<polyline fill="none" stroke=")", instance_.reading().has_strokes ? "#bbb" : "#1f5fa8",
          R"(" stroke-linejoin="round" stroke-width=")", fixed(pen(), 2), R"(" points=")");
      for (int position = first; position <= std::min(first + part, edges); ++position)
        lines += at(route_[position % n], ",") + ' ';
      lines += "\"/>\n";
    }
    return lines;
  }

  /// They stand out from the grey ways between them.
  std::string strokes() const {
    std::string lines;
    for (City city = 0; instance_.reading().has_strokes && city < instance_.size(); city += 2)
      lines += text(R"(<path class="stroke" stroke="#1f5fa8" stroke-width=")", fixed(2 * pen(), 2),
                    R"(" d="M)", at(city, " "), 'L', at(city + 1, " "), "\"/>\n");
    return lines;
  }

  /// The cities that the route does not visit are hollow and grey.
  std::string left_out() const {
    std::vector<bool> is_visited(instance_.size());
    for (const City city : route_) is_visited[city] = true;
    std::string marks;
    for (City city = 0; city < instance_.size(); ++city) {
      if (is_visited[city]) continue;
      marks += text(R"(<circle class="left-out" fill="white" stroke="#999" stroke-width=")",
                    fixed(pen() / 2, 2), R"(" cx=")", at(city, R"(" cy=")"), R"(" r=")",
                    fixed(1.7 * pen(), 2), "\"><title>", xml_text(instance_.city_name(city)),
                    "</title></circle>\n");
    }
    return marks;
  }

  /// Where the route has a direction, an arrowhead in the middle of each edge shows it.
  std::string arrows() const {
    const int n = size_of(route_);
    std::string heads;
    const bool has_direction = instance_.reading().asymmetric || instance_.has_rules() ||
                               (instance_.reading().has_strokes && n <= 2000);
    for (int stop = 0; has_direction && stop < n - static_cast<int>(instance_.constraints().open);
         ++stop) {
      const Point& from = places_[route_[stop]];
      const Point& to = places_[route_[after(stop, n)]];
      const double length = std::hypot(to.x - from.x, to.y - from.y);
      if (length == 0) continue;
      const Point step{(to.x - from.x) / length * 3 * pen(), (to.y - from.y) / length * 3 * pen()};
      const auto corner = [&](double ahead, double aside) {
        return text(fixed((from.x + to.x) / 2 + ahead * step.x - aside * step.y, 2), ',',
                    fixed((from.y + to.y) / 2 + ahead * step.y + aside * step.x, 2), ' ');
      };
      heads += text(R"(<polygon class="arrow" fill="#1f5fa8" points=")", corner(1.2, 0),
                    corner(-1, 0.9), corner(-1, -0.9), "\"/>\n");
    }
    return heads;
  }

  /// The first city is red. Names show on small tours, and on hovering over any dot.
  std::string dots() const {
    std::string marks;
    for (int position = route_.size() <= 2000 ? size_of(route_) - 1 : 0; position >= 0;
         --position) {
      const City city = route_[position];
      const std::string name = xml_text(instance_.city_name(city));
      marks += text(R"(<circle cx=")", at(city, R"(" cy=")"), R"(" r=")",
                    position == 0 ? R"(5" fill="#d1342f)" : fixed(1.7 * pen(), 2), "\"><title>",
                    name, "</title></circle>\n");
      if (instance_.size() > 60) continue;
      marks += text(R"(<text x=")", at(city, R"(" y=")"),
                    R"(" dy="-7" font-size="11" text-anchor="middle">)", name, "</text>\n");
    }
    return marks;
  }

  const Instance& instance_;
  const std::vector<City>& route_;
  std::vector<Point> places_;
  double width_ = 0;
  double height_ = 0;
};

}  // namespace detail

/// Draws a route. The file is replaced as by `save_tour`.
template <Tour T>
void save_svg(const std::filesystem::path& path, const Instance& instance, const T& route) {
  std::vector<City> cities;
  detail::length_to_save(instance, route, cities);
  detail::replace_file(path, detail::TourPicture(instance, cities).svg());
}

}  // namespace subtour

#include "subtour/detail/host/end.inc"
