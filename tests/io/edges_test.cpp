#include "support/readings.hpp"

namespace subtour::test {

TEST_CASE("lists of edges read the same in every usual form") {
  check_quiet("a|b|c| 1 2.5 3",
              {"from,to,distance\na,b,1\na,c,2.5\nb,c,3\n", "a b 1\nc a 2.5\nb c 3\n",
               "a;b;1\na;c;2,5\nb;c;3\n", "km\tSource\tTarget\n1\ta\tb\n2.5\ta\tc\n3\tb\tc\n",
               ",origin_id,destination_id,value\n0,a,b,1\n1,a,c,2.5\n2,b,c,3\n",
               "von,nach,km\na,a,0\na,b,1\nb,a,1\na,c,2.5\nc,a,2.5\nb,c,3\nc,b,3\nc,b,3\n",
               "[('a', 'b', 1), ('a', 'c', 2.5), ('b', 'c', 3)]",
               "  from to  cost\n0    a  b   1.0\n1    a  c   2.5\n2    b  c   3.0\n",
               "from to cost\n\"1\" a b 1\n\"2\" a c 2.5\n\"3\" b c 3\n"});
  check_quiet("Old Quay|Pier 4|Inn| 1 2.5 3",
              {"Old Quay\tPier 4\t1\nOld Quay\tInn\t2.5\nPier 4\tInn\t3\n",
               "Old Quay, Pier 4, 1\nOld Quay, Inn, 2.5\nPier 4, Inn, 3\n"});
  check_quiet("a|b|c| 1 2.5 3",
              {"from,to,0\na,b,1\na,c,2.5\nb,c,3\n", "level_0,level_1,0\na,b,1\na,c,2.5\nb,c,3\n",
               ",,0\na,b,1\na,c,2.5\nb,c,3\n", ",Var1,Var2,value\n1,a,b,1\n2,a,c,2.5\n3,b,c,3\n"});
  CHECK(digest("u,v,length\n0,1,3\n1,2,4\n2,0,5\n") == "0|1|2| 3 5 4");
  CHECK_WARNS("could be edges; --input", "from,to,lat,lon,km\na,b,1,1,3\nb,c,2,2,4\n");
  CHECK_REFUSED("use write_weighted_edgelist",
                digest("0 1 {'weight': 3}\n0 2 {'weight': 5}\n1 2 {'weight': 4}\n"));
  CHECK(digest("Report of 2024\na b 1\nc a 2.5\nb c 3\n") == "a|b|c| 1 2.5 3");
  CHECK(to_string(parse_instance("n,to,from,km\n1,a,b,5\n").reading()) ==
        "a list of edges: from in column 3 (from), to in column 2 (to), distance in column 4 (km); "
        "symmetric distances in the file's unit");
}

TEST_CASE("numbered edges need an option to be certain, and keep the order of their numbers") {
  const std::string ring = "4,1,9\n1,2,6\n2,3,7\n3,4,8\n1,3,5\n";
  CHECK_WARNS("--input edges", ring);
  CHECK(digest(ring) == "1|2|3|4| 6 5 9 7 inf 8");
  check_quiet("1|2|3|4| 6 5 9 7 inf 8",
              {ring, "4 5\n4.0e0 1.0e0 9\n1 2 6\n2 3 7\n3 4 8\n1 3 5\n",
               "1,2,6\n2,3,7\n3,4,8\n1,3,5\n2,4,\n1,4,9\n"},
              {.input = Input::edges});
  check_quiet("9|10|11| 1 2 3", {"e 10 9 1\ne 9 11 2\ne 10 11 3\n"},
              {.columns = "from=2,to=3,distance=4"});
  CHECK(parse_instance(ring, {.input = Input::points}).size() == 5);
}

TEST_CASE("a list that gives pairs both ways has a direction") {
  check_quiet("a|b|c| 1/4 2/5 3/inf", {"a,b,1\nb,a,4\na,c,2\nc,a,5\nb,c,3\n"});
  check_quiet("a|b|c| 1/inf inf/2 3/inf", {"a,b,1\nb,c,3\nc,a,2\n"}, {.directed = true});
  const std::string one_way = "a,b,1\nb,a,1\na,c,2\nc,a,2\nb,c,3\n";
  CHECK_WARNS("taken for one-way roads; --directed", one_way);
  CHECK(digest(one_way) == "a|b|c| 1/1 2/2 3/inf");
  check_quiet("a|b|c| 1 2 3", {one_way}, {.directed = false});
  CHECK_WARNS("taken for two-way roads", "a,b,1\nb,a,1\na,c,2\nb,c,3\n");
}

TEST_CASE("a faulty list of edges is refused, and a doubtful column earns a warning") {
  const std::string two = "from,to,distance,duration\na,b,1,5\n";
  CHECK_WARNS("--columns distance=COLUMN", two);
  check_quiet("a|b| 5", {two}, {.columns = "distance=Duration"});
  CHECK_REFUSED("input:3: the edge from \"a\" to \"b\" has another distance on line 1",
                digest("a,b,1\nb,c,2\na,b,3\n"));
  CHECK_REFUSED("input:3: the edge has no city in its column to",
                digest("from,to,km\na,b,1\nb,,2\n"));
  CHECK_REFUSED("input:3: the edge has no field for its distance",
                digest("from,to,km\na,b,1\nb,c"));
  CHECK_REFUSED("input:3: the row has 4 fields", digest("from,to,km\na,b,1\nb,c,2,5\n"));
}

TEST_CASE("a sparse list takes memory by its rows, up to the limit of a matrix") {
  std::string ring = "from,to,km\n";
  for (int city = 1; city <= limits::matrix_cities; ++city)
    ring += detail::text(city % limits::matrix_cities + 1, ',', city, ',', city, '\n');
  const Instance instance = parse_instance(ring);
  CHECK(instance.length(identity(instance.size())) == 20'000.0 * 20'001 / 2);
  CHECK(instance.between(7, 9) == HUGE_VAL);
  CHECK_REFUSED("more cities than the limit", digest(ring + "1,0,5\n"));
}

}  // namespace subtour::test
