#!/usr/bin/env bash
# Repeatable runs, signals and checkpoints.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1
random_instance 1200 >a.tsp
random_instance 150 >small.tsp

for preset in auto spx eax paper-ga paper-hybrid; do
  for threads in 1 2 7; do
    "$subtour" solve small.tsp --preset $preset --generations 12 --threads $threads --tour $threads.tour >/dev/null
  done
  cmp 1.tour 2.tour
  cmp 1.tour 7.tour
done

# Signals arrive at different points of the run; none may change its end.
"$subtour" solve a.tsp --seed 3 --tour unbroken.tour >/dev/null
resume=()
threads=1
for signal in KILL TERM INT KILL TERM INT; do
  rm -f stopped.tour
  timeout --preserve-status -s $signal 0.$((threads + 1)) "$subtour" solve a.tsp --seed 3 --threads $threads \
    --checkpoint run.ckpt "${resume[@]}" --tour stopped.tour >/dev/null || [[ $signal == KILL ]] ||
    fail "the status after SIG$signal"
  [[ $signal == KILL ]] || "$subtour" length a.tsp stopped.tour >/dev/null
  [[ ! -e run.ckpt ]] || resume=(--resume)
  threads=$((threads % 3 + 1))
done 2>/dev/null
"$subtour" solve a.tsp --seed 3 --checkpoint run.ckpt --resume --tour resumed.tour >/dev/null
cmp unbroken.tour resumed.tour

"$subtour" solve small.tsp --target 0 --checkpoint endless.ckpt --json >endless.json &
await endless.ckpt
kill -TERM $!
wait $!
same "the stop of an endless run" "$(field stop <endless.json)" requested

cp run.ckpt before.ckpt
exits 2 'another instance' "$subtour" solve small.tsp --seed 3 --checkpoint run.ckpt --resume
exits 2 'made with the settings' "$subtour" solve a.tsp --seed 3 --crossover spx --checkpoint run.ckpt --resume
cmp run.ckpt before.ckpt

# Every release must open this checkpoint, with all that it holds, and go on from it.
cp "$root/tests/data/format1.ckpt" old.ckpt
old() {
  "$subtour" solve "$root/tests/data/format1.tsp" --preset paper-ga --crossover ox --population 6 --islands 2 \
    --seed 7 --checkpoint old.ckpt --resume --json "$@"
}
old --generations 30 --tour old.tour >old.json
same "the old checkpoint's tour" "$(tail -n +5 old.tour)" "$(tail -n +5 "$root/tests/data/format1.tour")"
holds "the old checkpoint goes on" "$(old --generations 300 | field length) < $(field length <old.json)"
