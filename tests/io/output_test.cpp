#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"
#include "subtour/io/save_tour.hpp"
#include "subtour/io/svg.hpp"

#include "support/files.hpp"
#include "support/fixtures.hpp"

namespace subtour::test {

TEST_CASE("what is written reads back, and names stay text") {
  const Scratch folder;
  const Instance closed = parse_instance("name,x,y\n=1+1,0,0\n\"<b>&\"\"x\"\",\",3,0\nc,3,4\n");
  const Cities route{1, 0, 2};
  save_tour(folder / "t.tour", closed, route);
  save_tour(folder / "t.CSV", closed.with({.open = true}), route);
  save_svg(folder / "t.svg", closed, route);
  CHECK(load_tour(folder / "t.tour", 3) == route);
  CHECK(load_tour(folder / "t.CSV", 3) == route);
  CHECK(content_of(folder / "t.CSV") ==
        "order,city,name,x,y,leg\n1,2,\"<b>&\"\"x\"\",\",3,0,3\n2,1,'=1+1,0,0,5\n3,3,c,3,4,0\n");
  CHECK(content_of(folder / "t.svg").find("<title>&lt;b&gt;&amp;&quot;x&quot;,</title>") !=
        std::string::npos);
  CHECK_REFUSED("has city 1 twice", save_tour(folder / "t.tour", closed, Cities{1, 1, 2}));
}

TEST_CASE("a map is not torn at the date line") {
  const auto places = detail::map_layout(parse_instance("lat,lon\n0,179\n0,-179\n0,170\n"));
  CHECK(places[1].x - places[0].x == doctest::Approx(2));
}

}  // namespace subtour::test
