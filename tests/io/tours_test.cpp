#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"
#include "subtour/io/save_tour.hpp"

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("tours are read in each form") {
  for (const char* file :
       {"TYPE: TOUR\nTOUR_SECTION\n2 4\n1 3 -1\n-1\nEOF", "TOUR_SECTION\n1 3 0 2 -1", "2 4 1 3 2",
        "4\n1 3 0 2", "4\n2 4 1 3\n", "order;City\n1;2\n2;4\n3;1\n4;3\n", "[1, 3, 0, 2]",
        "4 4\n1 3 10\n3 0 4\n0 2 7\n2 1 0\n", "4 21\n2 4 1 3 \n", "4 4\n2 4 1 3\n",
        "1.0e+00\n3.0e+00\n0.0e+00\n2.0e+00\n"}) {
    std::vector<std::string> warnings;
    CAPTURE(file);
    CHECK(parse_tour(file, 4, "tour", &warnings) == Cities{1, 3, 0, 2});
    CHECK(warnings.empty());
  }
  CHECK(parse_tour("4 2\n1 3\n", 4) == Cities{3, 1, 0, 2});
}

TEST_CASE("of several tours the first is used, with a warning") {
  for (const char* file :
       {"TOUR_SECTION\n2 4 1 3 -1\n1 2 3 4 -1 -1", "2 4 1 3\n1 2 3 4\n",
        "4 21\n2 4 1 3\n4 22\n1 2 3 4\n", "2 4 1 3 -1\n1 2 3 4 -1\n", "4\n1 3 0 2\n4\n0 1 2 3\n",
        "TOUR_SECTION\n2 4 1 3 -1\nEOF\nTOUR_SECTION\n1 2 3 4 -1\nEOF\n"}) {
    std::vector<std::string> warnings;
    CAPTURE(file);
    CHECK(parse_tour(file, 4, "tour", &warnings) == Cities{1, 3, 0, 2});
    CHECK(warnings.at(0).find("only the first is used") != std::string::npos);
  }
}

TEST_CASE("the fault of a tour is named") {
  CHECK_REFUSED("tour:3: the tour has city 2 twice", parse_tour("TOUR_SECTION\n1 2\n2 3\n-1", 4));
  CHECK_REFUSED("it lacks city 3", parse_tour("1 2 4", 4));
  CHECK_REFUSED("city 4 is outside 0..3", parse_tour("0 1 2 4", 4));
  CHECK_REFUSED("but the problem has 4 cities", parse_tour("DIMENSION: 5\nTOUR_SECTION\n1", 4));
  CHECK_REFUSED("tour:3: the edge ends at city \"2\", but the next begins at \"0\"",
                parse_tour("4 4\n1 3 10\n3 2 4\n0 2 7\n2 1 5\n", 4));
  CHECK_REFUSED("it is JSON", parse_tour("{\"tour\": [1, 2, 3, 4]}", 4));
}

TEST_CASE("a tour may have a heading, or be printed by a program") {
  for (const char* file :
       {"Path\n0\n2\n1\n3\n0\n", "city\n0\n2\n1\n3\n", "best = [1, 3, 2, 4]\n",
        "[np.int64(0), np.int64(2), np.int64(1), np.int64(3)]", "tensor([0, 2, 1, 3])"})
    CHECK(parse_tour(file, 4) == Cities{0, 2, 1, 3});
}

TEST_CASE("a tour's numbers count rows, which earns a warning if the ids are in another order") {
  const Scratch folder;
  std::vector<std::string> warnings;
  for (const char* table :
       {"id,x,y\n3,0,0\n1,3,0\n2,0,4\n", "name,no,x,y\na,2,0,0\nb,0,3,0\nc,1,0,4\n"}) {
    const Instance shuffled = parse_instance(table);
    CHECK(parse_tour("1 3 2", shuffled, "tour", &warnings) == Cities{0, 2, 1});
    REQUIRE(warnings.size() == 1);
    CHECK(warnings[0].find("ids are in another order") != std::string::npos);
    for (const char* name : {"own.tour", "own.csv"}) {
      save_tour(folder / name, shuffled, Cities{0, 2, 1});
      CHECK(load_tour(folder / name, shuffled, &warnings) == Cities{0, 2, 1});
      CHECK(warnings.empty());
    }
  }
  for (const char* table : {"id,x,y\n1,0,0\n2,3,0\n3,0,4\n", "id,x,y\n30,0,0\n10,3,0\n20,0,4\n"}) {
    parse_tour("1 3 2", parse_instance(table), "tour", &warnings);
    CHECK(warnings.empty());
  }
}

}  // namespace subtour::test
