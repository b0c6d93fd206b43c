#include "subtour/io/find_city.hpp"

#include "support/readings.hpp"

namespace subtour::test {

TEST_CASE("what a program has round a matrix changes nothing") {
  check_quiet("1|2|3|4| 3 4 1 5 2 7",
              {"D = [0 3 4 1; 3 0 5 2; 4 5 0 7; 1 2 7 0];\n",
               "D = [\n0, 3, 4, 1\n3, 0, 5, 2 % the second\n4, 5, 0, 7;\n1, 2, 7, 0\n]\n",
               "data['times'] = [[0, 3, 4, 1], [3, 0, 5, 2], [4, 5, 0, 7], [1, 2, 7, 0]]\n",
               "d <- [[0, 3, 4, 1], [3, 0, 5, 2], [4, 5, 0, 7], [1, 2, 7, 0]]\n",
               "np.int64(3)\nnp.int64(4),np.float64(5.0)\nnp.int32(1),np.int64(2),np.uint8(7)\n",
               "0,3 km,4 km,1 km\n3 km,0,5km,2 km\n4 km,5 km,0,7 km\n1 km,2 km,7 km,0\n",
               "0,$3,$4,$1\n$3,0,$5,$2\n$4,$5,0,$7\n$1,$2,$7,0\n",
               "0,\xef\xbc\x93,4,1\n3,0,5,2\n4,5,0,7\n1,2,7,0\n",
               "```0,3,4,1\n3,0,5,2\n4,5,0,7\n1,2,7,0```",
               "```csv\n0,3,4,1\n3,0,5,2\n4,5,0,7\n1,2,7,0\n```\n",
               "0 3 4 1\n3 0 5 2\n4 5 0 7\n1 2 7 0\nEOF\n", "4\n\n3\n4 5\n1 2 7\n",
               "4,,,\n,,,\n3,,,\n4,5,,\n1,2,7,\n", "4\n1\n2 3\n3 4 5\n4 1 2 7\n",
               "4\n1 0\n2 3 0\n3 4 5 0\n4 1 2 7 0\n"});
  CHECK(digest("0.0,1.0,2.0,3.0\n0,3,4,1\n3,0,5,2\n4,5,0,7\n1,2,7,0\n") ==
        "0.0|1.0|2.0|3.0| 3 4 1 5 2 7");
  CHECK_REFUSED("one flat list", parse_instance("[1, 2,\n 3, 4]"));
  for (const char* failure : {"null\nnull\n", "None", "[[null, null], [null, null]]"})
    CHECK_THROWS_AS(parse_instance(failure), InputError);
  CHECK_REFUSED("only \"null\"", parse_instance("null\n"));
}

TEST_CASE("labels say which column of a matrix is whose") {
  check_quiet("Ash|Bay|Cove|Dell| 3 4 1 5 2 7",
              {",Dell,ASH,Cove,Bay\nAsh,1,0,4,3\nBay,2,3,5,0\nCove,7,4,0,5\nDell,0,1,7,2\n",
               "id,name,street,Ash,Bay,Cove,Dell\n8,Ash,1 Way,0,3,4,1\n9,Bay,2 Way,3,0,5,2\n"
               "6,Cove,,4,5,0,7\n7,Dell,Lane,1,2,7,0\n",
               "     Ash Bay Cove\nBay    3\nCove   4   5\nDell   1   2    7\n",
               "4\nAsh 0\nBay 3 0\nCove 4 5 0\nDell 1 2 7 0\n"});
  CHECK(digest("id,10,8,9\n8,4,0,3\n9,5,3,0\n10,0,4,5\n") == "8|9|10| 3 4 5");
  CHECK_REFUSED(
      "3 rows but 4 columns",
      parse_instance(",a,b,c,d\nb,3,0,5,2\na,0,3,4,1\nc,4,5,0,7\n", {.input = Input::matrix}));
}

TEST_CASE("the numbers that are used must have one unit") {
  const std::string edges = "from,to,distance,wait\na,b,3 km,1 h\na,c,4 km,5 min\nb,c,";
  CHECK(digest(edges + "5 km,2 h\n") == "a|b|c| 3 4 5");
  CHECK(parse_instance(edges + "5 km,2 h\n").reading().unit == "km");
  CHECK_REFUSED(":4: a number is in m, but others are in km",
                parse_instance(edges + "500 m,2 h\n"));
  CHECK_REFUSED("in m, but others", parse_instance("from to km\na b 3 km\na c 4 km\nb c 500 m\n"));
  CHECK_REFUSED("\"low\"", parse_instance("from,to,cost,reverse_cost\na,b,low,3\na,c,low,4\n"));
  CHECK(digest("name,x,y\n5 m,0,0\nGate,3,4\n") == "5 m|Gate| 5");
}

TEST_CASE("places on the globe read the same in every language and form") {
  const std::string expected =
      digest("name,lat,lon\nAsh,48.5,-8.25\nBay,-3.5,10.5\nCove,20.5,30.5\n");
  const std::string rows = "\nAsh,48.5,-8.25\nBay,-3.5,10.5\nCove,20.5,30.5\n";
  check_quiet(
      expected,
      {"nombre,latitud,longitud" + rows, "Ort,Breite,L\xc3\xa4nge" + rows,
       "Ort,BREITENGRAD,La\xcc\x88ngengrad" + rows,
       "name,\xe7\xba\xac\xe5\xba\xa6,\xe7\xbb\x8f\xe5\xba\xa6" + rows,
       "city,lat,NS,lon,EW\nAsh,48.5,N,8.25,W\nBay,3.5,S,10.5,E\nCove,20.5,N,30.5,E\n",
       "city,gps_lat,gps_lon,gps_lat_ref,gps_lon_ref\nAsh,48.5,8.25,north,west\n" +
           std::string("Bay,3.5,10.5,south,east\nCove,20.5,30.5,north,east\n"),
       "city,lat,lon\nAsh,48.5\xc2\xb0N,8.25\xc2\xb0 W\nBay,3.5 S,10.5E\nCove,20.5\xc2\xb0,30.5\n",
       "city,LatLng\nAsh,\"48.5, -8.25\"\nBay,\"-3.5, 10.5\"\nCove,\"20.5, 30.5\"\n",
       "city;lon lat\nAsh;(-8.25,48.5)\nBay;(10.5,-3.5)\nCove;(30.5,20.5)\n"});
  const std::string shapes =
      "WKT,name\nPOINT (-8.25 48.5),Ash\nPOINT (10.5 -3.5),Bay\nPOINT (30.5 20.5),Cove\n";
  CHECK(digest(shapes) == expected);
  CHECK_WARNS("a longitude and a latitude", shapes);
  CHECK(digest("name,Breite,L\xc3\xa4nge,x,y\na,1,2,0,0\nb,7,9,3,4\n") == "a|b| 5");
  CHECK_WARNS("could give hemispheres", "name,lat,lon,activo\na,1.5,2.5,S\nb,3.5,4.5,N\n");
  CHECK_REFUSED(":3: the latitude",
                parse_instance("city,latlon\na,\"1.5, 2.5\"\nb,unknown\nc,\"3.5, 4.5\"\n"));
}

TEST_CASE("a line of coordinates and a tour is its points") {
  check_quiet("1|2|3| 3 4 5", {"0 0 3 0 0 4 output 1 2 3 1\n"});
  CHECK_WARNS("only the first", "0 0 3 0 0 4 output 1 2 3 1\n0 0 6 0 0 8 output 1 2 3 1\n");
}

TEST_CASE("a column that could change the answer is used, or named in a warning") {
  const std::string roads =
      "id,source,target,cost,reverse_cost\n1,a,b,3,30\n2,a,c,4,40\n3,c,b,5,50\n";
  check_quiet(
      "a|b|c| 3/30 4/40 50/5",
      {roads, "source,target,length,reverse_cost,cost\na,b,1,30,3\na,c,1,40,4\nc,b,1,50,5\n"},
      {.columns = "distance=cost,reverse=reverse_cost"});
  check_quiet("a|b|c| 3/30 4/40 50/5", {roads});
  CHECK_WARNS("\"reverse_cost\", is ignored", roads, {.columns = "distance=cost"});
  CHECK_WARNS("\"oneway\", is ignored", "from,to,km,oneway\na,b,3,yes\na,c,4,no\nb,c,5,no\n");
  CHECK_WARNS("\"unit\", is ignored", "from,to,distance,unit\na,b,3,km\na,c,4,km\nb,c,5,mi\n");
  CHECK(digest("from,to,entry_cost,total_cost\na,b,1,3\na,c,1,4\nb,c,1,5\n") == "a|b|c| 3 4 5");
  check_quiet("a|b|c| 3 4 5", {"origin_x,origin_y,origin_id,dest_x,dest_y,dest_id,km\n0,0,a,1,1,b,"
                               "3\n0,0,a,2,2,c,4\n1,1,b,2,2,c,5\n",
                               "von;nach;Entfernung\na;b;3\na;c;4\nb;c;5\n"});
}

TEST_CASE("edges without distances count 1 each, and are not taken for points in silence") {
  const std::string ring = "1 2\n2 3\n3 4\n1 4\n";
  CHECK_WARNS("--input edges", ring);
  check_quiet("1|2|3|4| 1 inf 1 1 inf 1", {ring}, {.input = Input::edges});
  check_quiet("1|2|3|4| 1 inf 1 1 inf 1", {"source,target\n1,2\n2,3\n3,4\n1,4\n"});
  CHECK(warnings_of("0 0\n0 1\n1 1\n1 0\n") == "");
}

TEST_CASE("names are one whatever their case and the encoding of their accents") {
  const std::string mixed =
      "from,to,km\nZ\xc3\xbcrich,Bern,3\nZU\xcc\x88RICH,Chur,4\nBern,Chur,5\n";
  CHECK(digest(mixed) == "Z\xc3\xbcrich|Bern|Chur| 3 4 5");
  CHECK_WARNS("are read as one city", mixed);
  CHECK(digest("from,to,km\na,A,3\na,b,4\nA,b,5\n") == "a|A|b| 3 4 5");
  const Instance listed = parse_instance(
      R"([["name", "x", "y"], ["Z\u00fcrich", 0, 0], ["\u0141\u00f3d\u017a \"\ud83d\ude00\"", 3, 4], ["\uc11c", 1, 1]])");
  CHECK(find_city(listed, "ZU\xcc\x88RICH") == 0);
  CHECK(find_city(listed,
                  "\xc5\x82\xc3\x93"
                  "DZ\xcc\x81 \"\xf0\x9f\x98\x80\"") == 1);
  CHECK(find_city(listed, "\xe1\x84\x89\xe1\x85\xa5") == 2);
  CHECK_FALSE(find_city(listed, "Zurich"));
  CHECK_REFUSED("both named", find_city(parse_instance("name,x,y\nab,0,0\nAB,3,4\n"), "Ab"));
}

TEST_CASE("only a rounding of the largest integer marks a missing road") {
  const auto distance = [](const std::string& word) {
    return parse_instance("from,to,km\na,b," + word + "\na,c,1\nb,c,1\n").between(0, 1);
  };
  for (const char* mark :
       {"9223372036854775807", "9.22E+18", "9.22337e18", "9223372036854780000", "1.84467e19"})
    CHECK(distance(mark) == HUGE_VAL);
  for (const double real : {9.214e18, 9.2201e18, 9.2232e18, 1.8441e19})
    CHECK(distance(detail::text(real)) == real);
}

}  // namespace subtour::test
