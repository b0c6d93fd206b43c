#pragma once

#include <array>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "subtour/detail/checkpoint/checkpoint_file.hpp"
#include "subtour/detail/core/pareto.hpp"
#include "subtour/detail/front/tour_data.hpp"
#include "subtour/io/file.hpp"
#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"
#include "subtour/io/save_tour.hpp"
#include "subtour/io/svg.hpp"
#include "subtour/rules/file_rules.hpp"

// Each parser as a function that may refuse its input, and must otherwise give something sound.
namespace subtour::fuzz {

inline void require(bool holds) {
  if (!holds) std::abort();
}

template <class Parse>
bool is_accepted(const Parse& parse) {
  try {
    parse();
    return true;
  } catch (const InputError& error) {
    require(std::string_view(error.what()).find('\n') == std::string_view::npos);
    return false;
  }
}

inline bool accepts_instance(const std::string& bytes) {
  LoadOptions options;
  const auto is_turn = [&](std::size_t turn) { return bytes.size() % 13 == turn; };
  if (is_turn(1)) options.input = Input::matrix;
  if (is_turn(2)) options.input = Input::points;
  if (is_turn(3)) options.input = Input::edges;
  if (is_turn(4)) options.columns = "x=2,y=b";
  if (is_turn(5)) options.columns = "lat=3,lon=1,name=2";
  if (is_turn(6)) options.columns = "distance=4";
  if (is_turn(7) || is_turn(8)) options.header = is_turn(7);
  if (is_turn(9) || is_turn(10)) options.directed = is_turn(9);
  if (is_turn(11)) options.no_edge = "0";
  if (is_turn(12)) options.columns = bytes.substr(0, bytes.find('\n'));
  options.rules = bytes.size() % 2 == 0;
  options.revisit = bytes.size() % 7 == 0;
  if (bytes.find("load") != std::string::npos) options.capacity = 5;
  const auto check = [](const Instance& instance) {
    require(to_string(instance.reading()).find('\n') == std::string::npos);
    require(instance.reading().asymmetric ||
            instance.between(0, instance.size() - 1) == instance.between(instance.size() - 1, 0));
    std::vector<City> order(instance.size());
    detail::view(order).set_identity();
    if (instance.has_rules()) {
      const auto problem = with_rules(instance);
      order = problem.to_route(problem.to_cycle(order));
      return require(problem.timetable(order).size() >= order.size());
    }
    const detail::RouteRules rules = rules_of(instance);
    order = rules.to_route(rules.to_cycle(order));
    // Forbidden edges and huge distances may leave this tour without a length.
    if (!instance.metric() && !(measure_route(instance, order) < 1e300)) return;
    require(is_accepted([&] {
      require(std::isfinite(instance.length(order)));
      require(parse_tour(detail::stops_csv(instance, order), instance.size()) == order);
      require(parse_tour(detail::tsplib_tour(instance, order, 0), instance.size()) == order);
      require(detail::TourPicture(instance, order).svg().ends_with("</svg>\n"));
    }));
  };
  is_accepted([&] { check(parse_instance(bytes, options)); });
  return is_accepted([&] { check(parse_instance(bytes)); });
}

inline bool accepts_tour(const std::string& bytes) {
  return is_accepted([&] {
    const std::vector<City> tour = parse_tour(bytes, 5);
    require(is_accepted([&] { check_tour(tour, 5); }));
  });
}

using FuzzedData = std::vector<std::pair<std::string, double>>;

inline detail::Extras fuzzed_extras() {
  detail::Extras extras{.front = detail::front_of<std::vector<detail::AnyMember>>};
  detail::describe_data<TourWith<FuzzedData>>(extras);
  return extras;
}

inline std::vector<detail::AnyState> read_checkpoint(const std::string& bytes) {
  const detail::File stream(std::tmpfile());
  require(std::fwrite(bytes.data(), 1, bytes.size(), stream.get()) == bytes.size() &&
          std::fseek(stream.get(), 0, SEEK_SET) == 0);
  detail::CheckpointFile file(stream.get(), bytes.size());
  const auto checked = [&](const std::vector<City>& tour) {
    require(is_accepted([&] { check_tour(tour, file.header().cities); }));
  };
  std::vector<detail::AnyState> islands;
  for (int island = 0; island < file.header().islands; ++island) {
    std::string own;
    file.pass_island([&](std::string_view piece) { own += piece; });
    islands.push_back(detail::read_island(own, file.header().format, file.header().cities, checked,
                                          fuzzed_extras()));
  }
  file.check_end();
  return islands;
}

/// The input is a checkpoint without its checksum, which no fuzzer would get past.
inline bool accepts_checkpoint(const std::string& body) {
  is_accepted([&] { read_checkpoint(body); });
  detail::Checksum sum(body.size());
  sum.add(body);
  const std::string bytes = body + sum.bytes();
  return is_accepted([&] {
    for (const auto& island : read_checkpoint(bytes))
      require(island.stage >= 0 && island.stage_start <= island.generation);
  });
}

using Samples = std::vector<std::string>;

inline Samples tsplib_samples() {
  Samples samples;
  for (const char* type : {"EUC_2D", "GEO", "ATT"}) {
    samples.push_back(detail::text("NAME: a\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: ", type,
                                   "\nFIXED_EDGES_SECTION\n1 3\n-1\nNODE_COORD_SECTION\n1 0 0\n2 "
                                   "3.5 -4e1\n3 7 7\n4 0.5 9\nEOF\n"));
  }
  for (const char* rest :
       {"FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1,5 2\n1,5 0 3\n2 3 0\n",
        "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 0\n"}) {
    samples.push_back(
        detail::text("DIMENSION : 3\r\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : ", rest));
  }
  samples.emplace_back(
      "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
      "EDGE_WEIGHT_SECTION\n9 1 inf\n2 9 3\n4 -1 9\nFIXED_EDGES_SECTION\n2 3 -1\n");
  samples.emplace_back("DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n0 1 2\n1 3 4\n");
  samples.emplace_back(
      "TYPE: SOP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
      "EDGE_WEIGHT_SECTION\n3\n0 1 9\n-1 0 3\n-1 -1 0\n");
  for (const char* rules : {"GTSP_SETS: 2\nGTSP_SET_SECTION\n1 1 3 -1\n2 2 -1\n",
                            "COST_LIMIT: 9\nNODE_SCORE_SECTION\n1 0\n2 4\n3 1\n",
                            "TIME_WINDOW_SECTION\n1 0 50\n2 4 9\n3 1 20\nDEPOT_SECTION\n2\n-1\n"}) {
    samples.push_back(detail::text(
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\n",
        rules));
  }
  return samples;
}

inline Samples csv_samples() {
  std::string wide = "\xff\xfe";
  for (const char c : std::string_view("x\ty\n1\t2\n3\t4\n")) wide += {c, '\0'};
  return {
      "Title\nname,lat,lon\n\"A, b\",1.5,179\nZ\xfcrich,-3,-179\n",
      "name,x,y,earliest,latest,load,after\na,0,0,8:00,17:00,,\nb,1,0,9:30,1:00 pm,2,a;b\n",
      "x,y,prize,group,service\n0,0,,u,\n1,0,2,v,1\n2,2,inf,v,2\n",
      "x1,y1,x2,y2,after\n0,0,1,0,\n2,2,3,3,1\n",
      "3\n0 1 2\n1 0 3\n2 4 0\n0 90\n1 5\n2 20\n",
      "sep=;\nid;x;y;z\n1;1.000,5;2;3\n2;4;5;6\n",
      "New York 1 2\nRome 3 4\nOslo 5 7\n",
      ",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n",
      "a\nb,1\nc,2,3\n",
      "0,1,2,3\n,0,4,5\n,,0,6\n,,,0\n",
      "1 5 5\n2 7 1\n3 0 9\n4 2 2\n",
      "4\n0,1,,3\n2,0,NA,5\n2,4,0,6\n3,5,7,0\n",
      "Stop Name  Lat  Lon  Height\nPier 4  1.5  2.5  7\nMill  3.5  4.5  8\n",
      "\"x\" \"y\"\n\"1\" 5 6\n\"2\" 7 8\n",
      ",0,1\n0,5,6\n1,7,8\n2,9,9\n",
      "    Old Quay  b  c  d\nOld Quay  0  1  2  3\nb  1  0  4  5\nc  2  4  0  6\nd  3  5  6  0\n",
      wide};
}

inline Samples edge_samples() {
  return {"from,to,distance,time\na,b,1,2\nb,a,3,4\nb,c,inf,5\nc,a,2.5,6\n",
          "4 5\n0 1 7\n1 2 8\n2 3 9\n3 0 1\n0 2 4\n",
          "Old Quay  Pier 4  1,5\nPier 4  Mill  2\nMill  Inn  3\n"};
}

inline Samples bracket_samples() {
  return {"d = [[0, 1, 2, null],\n [1, 0, float('inf'), 5], [2, 4, 0, 6], [3, 5, 6, 0]];\n",
          "array([[ 1.5 -2. ]\n [ 3e2  4. ]\n [5 6]], shape=(3, 2), dtype=float32)\n",
          "('a', 1, 2)\n(\"b\", np.float64(3), 4) # note\n('c', 5, 7)\n"};
}

inline Samples tour_samples() {
  return {"NAME : t\nTYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1\n3 5\n2 4\n-1\nEOF\n",
          "5\n0 2 4 1 3\n",
          "order,city\n1,5\n2,4\n3,3\n4,2\n5,1\n",
          "5 5\n0 2 7\n2 4 7\n4 1 7\n1 3 7\n3 0 7\n",
          "5 35\n1 3 5 2 4\n5 36\n1 2 3 4 5\n",
          "[0, 2, 4, 1, 3]"};
}

inline Samples checkpoint_samples() {
  detail::AnyMember member{.tour = std::vector{2, 0, 1, 3}, .cost = 2.5, .costs = {2.5, 1}};
  member.tour.data = detail::share(new FuzzedData{{"rate", 0.5}});
  detail::AnyState state{4, 10, 1, 2, 3, member, member, {}, {.mutation = {0.25, 0.75}}};
  const auto island_with = [&](const detail::Extras* extras) {
    std::string bytes;
    detail::put_island(
        bytes, state, 1, [&](int /*index*/) { return member; }, [](std::vector<City>& /*cycle*/) {},
        extras);
    return bytes;
  };
  const std::string island = island_with(nullptr);
  const detail::Extras extras = fuzzed_extras();
  std::string format3 = detail::header_bytes({7, 4, "seed=1", 4, 1, 3});
  detail::put_text(format3, island_with(&extras));

  std::string format1(detail::checkpoint_magic);
  for (const int number : {1, 7, 4, 0, 4, 1, 4, 1, 1, 2, 3, 3}) detail::put_number(format1, number);
  for (int tour = 0; tour < 3; ++tour) detail::put_tour(format1, detail::view(member.tour));
  return {detail::header_bytes({7, 4, "seed=1", 4, 2}) + island + island, format1, format3};
}

struct Target {
  std::string_view name;
  bool (*accepts)(const std::string&);
  Samples (*samples)();
};

inline constexpr std::array targets{Target{"tsplib", accepts_instance, tsplib_samples},
                                    Target{"csv", accepts_instance, csv_samples},
                                    Target{"edges", accepts_instance, edge_samples},
                                    Target{"brackets", accepts_instance, bracket_samples},
                                    Target{"tour", accepts_tour, tour_samples},
                                    Target{"checkpoint", accepts_checkpoint, checkpoint_samples}};

}  // namespace subtour::fuzz
