#include "route_report.hpp"

#include "text.hpp"

#include "subtour/io/timetable.hpp"

namespace cli {

using Route = std::vector<subtour::City>;

RouteReport::RouteReport(const subtour::Instance& instance, const Route& route) {
  if (instance.has_rules()) {
    add_rules(instance, route);
  } else {
    length = instance.length(route);
    json = text(R"(, "cost": )", length);
  }
  if (instance.reading().has_strokes) add_strokes(instance, route);
  std::string places;
  for (const std::string& place : subtour::places_along(instance, route))
    places += text(places.empty() ? "" : ", ", json_string(place));
  if (!places.empty()) json += text(R"(, "places": [)", places, ']');
}

void RouteReport::add_rules(const subtour::Instance& instance, const Route& route) {
  const auto problem = subtour::with_rules(instance);
  length = problem.route_length(route);
  const double cost = problem.route_cost(route);
  json = text(R"(, "cost": )", cost);
  if (static_cast<int>(route.size()) < instance.size() || cost != length)
    words = text("it visits ", route.size(), " of the cities, at a cost of ", readable(cost), '\n');
}

void RouteReport::add_strokes(const subtour::Instance& instance, const Route& route) {
  double drawn = 0;
  std::string strokes;
  // A closed route may draw its first city's stroke last.
  for (std::size_t stop = route[1] == (route[0] ^ 1) ? 0 : 1; stop < route.size(); stop += 2) {
    drawn += instance.between(route[stop], route[stop] ^ 1);
    strokes += text(strokes.empty() ? "" : ", ", R"({"stroke": )", route[stop] / 2 + 1,
                    R"(, "reversed": )", route[stop] % 2 == 1 ? "true" : "false", '}');
  }
  json += text(R"(, "pen_down": )", drawn, R"(, "pen_up": )", length - drawn, R"(, "strokes": [)",
               strokes, ']');
  words += text(instance.size() / 2, " strokes: ", readable(drawn), " with the pen down, and ",
                readable(length - drawn), " with the pen up\n");
}

void save_route(const std::string& path, const subtour::Instance& instance, const Route& route) {
  instance.has_rules() ? subtour::save_timetable(path, instance, route)
                       : subtour::save_tour(path, instance, route);
}

void save_picture(const std::string& path, const subtour::Instance& instance, const Route& route) {
  instance.has_rules() ? subtour::save_timetable_svg(path, instance, route)
                       : subtour::save_svg(path, instance, route);
}

}  // namespace cli
