#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"

#include "support/fixtures.hpp"

namespace subtour::test {

namespace {

constexpr std::string_view square_file =
    "NAME : square\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
    "1 0 0\n2 30.5 0\n3 30.5 40\n4 0 40\nEOF\n";

std::string square_with(std::string_view what, std::string_view with) {
  std::string file(square_file);
  detail::replace_all(file, what, with);
  return file;
}

double length_in_order(const std::string& file, const LoadOptions& options = {}) {
  const Instance instance = parse_instance(file, options);
  return instance.length(identity(instance.size()));
}

std::string matrix_file(std::string_view layout, std::string_view weights) {
  return detail::text("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ", layout,
                      "\nEDGE_WEIGHT_SECTION\n", weights, '\n');
}

}  // namespace

TEST_CASE("fixed edges end at their -1, and nothing may follow it") {
  const auto with_edges = [](std::string_view edges) {
    return parse_instance(
        square_with("EOF", detail::text("FIXED_EDGES_SECTION\n", edges, "\nEOF")));
  };
  CHECK(with_edges("1 3\n-1").constraints().fixed_edges == std::vector<Edge>{{0, 2}});
  CHECK_REFUSED("goes on after its -1", with_edges("1 3\n-1\n2 4"));
  CHECK_REFUSED("goes on after its -1", with_edges("1 3\n-1\n2 4\n-1"));
}

TEST_CASE("TSPLIB files read the same however they were typed or saved") {
  const std::vector<std::pair<const char*, const char*>> changes{{" : ", ":"},
                                                                 {" : ", " = "},
                                                                 {" : ", " "},
                                                                 {"\n", "\r\n"},
                                                                 {"\n", "\r"},
                                                                 {"\n", " \n\n  "},
                                                                 {" ", "\t"},
                                                                 {" ", ";"},
                                                                 {" ", ","},
                                                                 {".", ","},
                                                                 {"EOF\n", ""},
                                                                 {"EOF\n", "EOF"},
                                                                 {"NAME", "\xef\xbb\xbfname"},
                                                                 {"TSP", "tsp (mine)"},
                                                                 {"SECTION\n", "section: "},
                                                                 {"30.5", "3.05E+01"},
                                                                 {"\n2 ", "\n002 "},
                                                                 {"NAME", "My stops\n\nNAME"},
                                                                 {"\n", ",,\n"},
                                                                 {"30.5", "\"30.5\""}};
  for (const auto& [what, with] : changes)
    CHECK_MESSAGE(length_in_order(square_with(what, with)) == 142, square_with(what, with));
  std::string little = "\xff\xfe";
  std::string big;
  for (const char c : square_file) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  CHECK(length_in_order(little) == 142);
  CHECK(length_in_order(big) == 142);
}

TEST_CASE("all nine layouts give one matrix, and reals are kept") {
  const std::vector<std::pair<const char*, const char*>> layouts{
      {"FULL_MATRIX", "9 12 13 14 12 9 23 24 13 23 9 34 14 24 34 9"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_COL", "12 13 23 14 24 34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}};
  for (const auto& [layout, weights] : layouts) {
    const Instance instance = parse_instance(matrix_file(layout, weights));
    for (City b = 1; b < 4; ++b) {
      for (City a = 0; a < b; ++a) CHECK(instance.between(b, a) == 10 * (a + 1) + b + 1);
    }
  }
  CHECK(length_in_order(matrix_file("UPPER_ROW", "0.25 9 -1.5 2.5 9 5000000000")) == 5000000001.25);
}

TEST_CASE("a faulty TSPLIB file is refused with its place and cause") {
  const auto read = [](std::string_view what, std::string_view with) {
    return parse_instance(square_with(what, with), {}, "f");
  };
  CHECK_REFUSED(
      "f:8: NODE_COORD_SECTION has 9 numbers, but DIMENSION 4 needs 12; the file may be truncated",
      read("4 0 40\nEOF\n", ""));
  CHECK_REFUSED("f:8: city 2 is given twice", read("\n3 ", "\n2 "));
  CHECK_REFUSED("f:8: city 5 is outside 1..4", read("\n3 ", "\n5 "));
  CHECK_REFUSED("f:7: a coordinate of city 2 is \"nan\", not a finite number", read("30.5", "nan"));
  CHECK_REFUSED("not a finite number", read("30.5", "1e999"));
  CHECK_REFUSED("would overflow", read("30.5", "1e18"));
  CHECK_REFUSED("TYPE ATSP needs EDGE_WEIGHT_TYPE EXPLICIT", read(": TSP", ": ATSP"));
  CHECK_REFUSED("\"XRAY1\" is not supported", read("EUC_2D", "XRAY1"));
  CHECK_REFUSED("more than the limit", read(": 4", ": 2000000000"));
  CHECK_REFUSED("needs 270000000", read(": 4", ": 90000000"));
  CHECK_REFUSED("DEMAND_SECTION has no place", read("EOF", "DEMAND_SECTION\n1 0"));
  CHECK_REFUSED("city 1 has more than two", read("EOF", "FIXED_EDGES_SECTION\n1 2 1 3 1 4 -1"));
  CHECK_REFUSED("is ambiguous", read("30.5", "30,500"));
  CHECK_REFUSED("from city 1 to city 2 is 1, but back is 7; such a matrix needs TYPE: ATSP",
                parse_instance("TYPE: TSP\n" +
                               matrix_file("FULL_MATRIX", "0 1 2 3 7 0 4 5 2 4 0 6 3 5 6 0")));
  CHECK_REFUSED("would overflow", parse_instance(matrix_file("UPPER_ROW", "1 2 3 4 5 -1e306")));
}

TEST_CASE("fixed edges are kept, and cannot be lost by visit") {
  const Instance instance = parse_instance(square_with("EOF", "FIXED_EDGES_SECTION\n1 3\n-1\n"));
  CHECK(instance.length(Cities{0, 2, 1, 3}) == 180);
  CHECK_REFUSED("lacks the fixed edge 1-3", instance.length(identity(4)));
  CHECK_REFUSED("lacks the fixed edge 1-3", instance.with({.open = true}).length(identity(4)));
  CHECK(instance.unconstrained().length(identity(4)) == 2 * (31 + 40));
  CHECK_REFUSED("would ignore the fixed edges",
                instance.visit([](const auto& problem) { return problem.size(); }));
}

TEST_CASE("rounding that erases distances earns a warning that names the cure") {
  const std::string tiny =
      "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.3 0\n3 0 0.4\n";
  CHECK(parse_instance(tiny).warnings().at(0).find("--metric euclidean") != std::string::npos);
  CHECK(length_in_order(tiny, {.metric = Metric::euclidean}) == doctest::Approx(1.2));
  CHECK(parse_instance(std::string(square_file)).warnings().empty());
}

TEST_CASE("an ATSP file has a direction, in its distances and in its fixed edges") {
  const std::string file =
      "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
      "EDGE_WEIGHT_SECTION\n9999 1 2\n0 9999 4\n0 0 9999\n";
  const Instance instance = parse_instance(file);
  CHECK(instance.reading().asymmetric);
  CHECK(instance.warnings().empty());
  CHECK(instance.length(Cities{0, 1, 2}) == 5);
  CHECK(instance.length(Cities{2, 1, 0}) == 2);
  CHECK_REFUSED("distances are asymmetric",
                instance.visit([](const auto& own) { return own.size(); }));
  CHECK_REFUSED("lacks the fixed edge from 2 to 1",
                parse_instance(file + "FIXED_EDGES_SECTION\n2 1\n-1\n").length(Cities{0, 1, 2}));
}

TEST_CASE("a TSPLIB matrix may be padded, and may mark missing roads") {
  CHECK(length_in_order(matrix_file("FULL_MATRIX", "0 1 2 3 0 0 4 5 0 0 0 6 0 0 0 0")) == 14);
  const std::string marked = matrix_file("UPPER_ROW", "1 -1 3 4 inf 6");
  CHECK(parse_instance(marked).warnings().at(0).find("--no-edge -1") != std::string::npos);
  CHECK(parse_instance(marked, {.no_edge = "-1"}).reading().forbidden_edges == 2);
  CHECK_REFUSED("the forbidden edge from city 2 to city 4",
                parse_instance(marked).length(Cities{0, 1, 3, 2}));
}

TEST_CASE("cities may be numbered from 0, and GEOM is in metres") {
  const Instance instance = parse_instance(
      "DIMENSION: 3\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n2 90 0\n0 0 0\n1 0 1.5\n"
      "FIXED_EDGES_SECTION\n0 2\n-1\n");
  CHECK(instance.between(0, 2) == std::floor(6'378'388 * std::numbers::pi / 2 + 1));
  CHECK(instance.between(0, 1) == std::floor(6'378'388 * std::numbers::pi / 120 + 1));
  CHECK(instance.city_name(0) == "0");
  CHECK(instance.constraints().fixed_edges.at(0).b == 2);
  CHECK(to_string(instance.reading()) ==
        "TSPLIB points in 2 dimensions, numbered from 0; geom distances in m");
  CHECK_REFUSED("city 4 is outside 0..3", parse_instance(square_with("\n1 ", "\n0 ")));
}

TEST_CASE("a TSPLIB file may list the only edges that a tour may use") {
  for (const char* edges : {"EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n3 4\n4 1\n-1\n",
                            "ADJ_LIST\nEDGE_DATA_SECTION\n1 2 4 -1\n2 1 -1\n3 2 4 -1\n-1\n"}) {
    const Instance graph =
        parse_instance(detail::text("TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : ", edges));
    CHECK(graph.length(identity(4)) == 4);
    CHECK(graph.between(2, 0) == HUGE_VAL);
    CHECK(graph.reading().forbidden_edges == 2);
    const Instance roads =
        parse_instance(square_with("EOF", detail::text("EDGE_DATA_FORMAT : ", edges)));
    CHECK(roads.length(identity(4)) == 142);
    CHECK(roads.between(1, 3) == HUGE_VAL);
  }
  const std::string head =
      "TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n";
  CHECK_REFUSED("does not end with -1", parse_instance(head + "1 2\n2 3\n"));
  CHECK_REFUSED(":6: city 5 is outside", parse_instance(head + "1 2\n2 5\n-1\n"));
  CHECK_REFUSED("only one city", parse_instance(head + "1 2\n2\n-1\n"));
}

}  // namespace subtour::test
