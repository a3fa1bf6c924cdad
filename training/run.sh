#!/usr/bin/env bash
# Makes knowledge/networks/detector and knowledge/rhythm/idioms.tsv from nothing. Run it again to go on after a stop.
# Usage: training/run.sh
# TAFEL_SHARED holds encodings/, scans/train/ and bench/. TAFEL_WORK takes the pages, labels and checkpoints.
set -euo pipefail
export LC_ALL=C
# shellcheck source=scripts/lib/setup.sh
source "$(dirname "$(readlink -f "$0")")/../scripts/lib/setup.sh"

here=$root/training
shared=${TAFEL_SHARED:-$root/../shared}
work=${TAFEL_WORK:-$here/work}
scans=$shared/scans/train
python=$here/.venv/bin/python

# Without these, glibc hands each step's tensors back to the system and faults them in again.
export MALLOC_MMAP_THRESHOLD_=2000000000 MALLOC_TRIM_THRESHOLD_=4000000000

install() {
  install_packages python3-venv xz-utils lilypond-fonts fonts-urw-base35
  if ! cmp -s "$here/requirements.txt" "$here/.venv/installed.txt"; then
    python3 -m venv "$here/.venv"
    "$python" -m pip install --quiet --disable-pip-version-check -r "$here/requirements.txt"
    cp "$here/requirements.txt" "$here/.venv/installed.txt"
  fi
}

tried() { find "$work/pages" -name '*.tried' | wc -l; }

engrave() {
  mkdir -p "$work/encodings" "$work/pages"
  tar -xf "$shared/encodings/chopin-first-editions.tar.xz" -C "$work/encodings"
  tar -xf "$shared/encodings/openscore-lieder.tar" -C "$work/encodings"
  local chosen before
  mapfile -t chosen < <(
    printf '%s\n' "$work"/encodings/*.krn
    printf '%s\n' "$work"/encodings/*.mxl | sed -n '0~4p'
    printf '%s\n' "$scans"/*.krn
  )
  # Verovio crashes on some files. Each new run passes over those that were tried.
  until before=$(tried) && "$python" "$here/detector/engrave.py" "$work/pages" "${chosen[@]}"; do
    (($(tried) > before)) || fail "engraving fails before it reaches a new file"
  done
}

# train MODEL ARGUMENT...: goes on from the checkpoint, and exports it to the folder MODEL.
train() {
  "$python" "$here/detector/train.py" "$work/detector.pt" --pages "$work/pages" --threads "$(nproc)" "${@:2}"
  "$python" "$here/detector/export.py" "$work/detector.pt" "$1"
}

# label ROUND ARGUMENT...: reads scans with that round's model, and labels them.
label() {
  build tafel
  "$python" "$here/detector/read_scans.py" "$work/read-$1" --scans "$scans" --tafel "$build_dir/tafel" \
    --model "$work/model-$1/detector.json" "${@:2}"
  PYTHONPATH=$shared/bench "$python" "$here/detector/label_scans.py" "$work/real-$1" "$work/read-$1"/*.tafel --scans "$scans"
}

first_round() {
  train "$work/model-1" --until 3200
  label 1 --pieces 13 --pages 2
}

second_round() {
  train "$work/model-2" --real "$work/real-1" --until 10600 --decay 4200
  label 2 --pieces 100 --pages 4
}

# once STAGE: runs it unless an earlier run finished it.
once() {
  [[ -e $work/$1.done ]] && return
  echo "training: $1" >&2
  "$1"
  touch "$work/$1.done"
}

for needed in "$scans/pieces.tsv" "$shared/encodings" "$shared/bench/score.py"; do
  [[ -e $needed ]] || fail "$needed is missing; set TAFEL_SHARED to the folder that holds the data"
done
mkdir -p "$work"
work=$(readlink -f "$work")
install
once engrave
"$python" "$here/count_idioms.py" "$root/knowledge/rhythm/idioms.tsv" "$work"/encodings/*.krn "$scans"/*.krn
once first_round
once second_round
train "$root/knowledge/networks/detector" --real "$work/real-2" --until 41000 --decay 20000 --rate 0.0025
mapfile -t samples < <(printf '%s\n' "$work"/read-2/*.tafel | sed -n '1~14p')
"$python" "$here/detector/quantise.py" "$root/knowledge/networks/detector" "${samples[@]}"
