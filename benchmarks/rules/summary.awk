# Each line is: who, file, time limit, best cost, all prizes, cost, seconds.
function gap() { return 100 * ($6 - $4) / ($5 > 0 ? $5 - $4 : $4) }
!($2 in limit) { order[++files] = $2; limit[$2] = $3; limits[$3] }
$6 == "none" { failed[$1]++; next }
$1 == "ours" {
  runs[$2]++; gaps[$2] += gap(); times[$2] += $7
  count[$3]++; sum[$3] += gap(); hits[$3] += $6 <= $4 + 0.005
}
$1 == "peer" { peer[$2] = sprintf("peer %6.3f %% in %6.2f s", gap(), $7); spent[$2] = $7; peers++; peer_sum += gap(); peer_hits += $6 <= $4 + 0.005 }
$1 == "race" && $6 > $4 + 0.001 { lost++; peer[$2] = peer[$2] ", not reached" }
$1 == "race" && $6 <= $4 + 0.001 { races++; logarithms += log(spent[$2] / $7); peer[$2] = peer[$2] sprintf(", reached in %.3f s", $7) }
$1 == "equal" { equals++; equal_sum += gap() }
END {
  for (row = 1; row <= files; row++) {
    file = order[row]
    if (runs[file]) printf "%-24s %6.3f %% in %6.3f s   %s\n", file, gaps[file] / runs[file], times[file] / runs[file], peer[file]
  }
  for (seconds in limits)
    printf "within %d s: a mean gap of %.4f %%, and the best known value in %d of %d runs\n", seconds, sum[seconds] / count[seconds], hits[seconds], count[seconds]
  printf "runs without a route: %d, and %d of the peer's\n", failed["ours"], failed["peer"]
  if (peers) printf "the peer: a mean gap of %.4f %%, and the best known value on %d of %d files\n", peer_sum / peers, peer_hits, peers
  if (races) printf "its value comes %.1f times as soon in the geometric mean, and on %d files not at all\n", exp(logarithms / races), lost
  if (equals) printf "in its own time: a mean gap of %.4f %%\n", equal_sum / equals
}
