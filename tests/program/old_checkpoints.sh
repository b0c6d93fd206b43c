#!/usr/bin/env bash
# Checkpoints that earlier releases wrote: each resumes with its best tour, and goes on from there.
# A line of runs.txt has a checkpoint's name, its generations, its best tour's length and checksum,
# and the options of its run. Those may begin with its problem.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1
data=$root/tests/data

random_instance 25001 >points.tsp
cp "$data"/release1.2/*.csv .

count=0
while read -r name generations length checksum rest; do
  read -ra options <<<"$rest"
  # A stall would change the stages of the runs that name their problem.
  onward=()
  [[ $rest == [a-z]* ]] || options=("$data/release1.0/cities.tsp" "${options[@]}") onward=(--stall 1000)
  cp "$data/$name.ckpt" old.ckpt
  resume() { "$subtour" solve "${options[@]}" --checkpoint old.ckpt --resume --json "$@"; }
  # The second time, the file is in the present format.
  for _ in 1 2; do
    resume --time-limit 0 --tour old.tour >old.json
    same "$name's generations" "$(field generations <old.json)" "$generations"
    same "$name's length" "$(field length <old.json)" "$length"
    same "$name's tour" "$(tail -n +6 old.tour | cksum | cut -d' ' -f1)" "$checksum"
  done
  cp "$data/$name.ckpt" old.ckpt
  resume "${onward[@]}" --generations $((generations + 1)) >new.json
  holds "$name goes on" "$(field generations <new.json) == $generations + 1 && $(field length <new.json) <= $length"
  count=$((count + 1))
done < <(cd "$data" && grep -H . release*/runs.txt | sed 's/runs.txt://')
same "checkpoints tried" $count 15
