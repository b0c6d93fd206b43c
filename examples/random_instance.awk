# Prints a TSPLIB problem of random points in a square of side 1,000,000:
#   awk -v cities=1000 [-v seed=1] -f random_instance.awk
# It has its own generator (Park and Miller's), so every awk prints the same file.
function coordinate() {
  state = (state * 48271) % 2147483647
  return int(state / 2147.483647)
}

BEGIN {
  state = 12345 + seed
  printf "NAME : random%d\nTYPE : TSP\nDIMENSION : %d\n", cities, cities
  print "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION"
  for (city = 1; city <= cities; city++) {
    x = coordinate()
    printf "%d %d %d\n", city, x, coordinate()
  }
  print "EOF"
}
