#!/usr/bin/env bash
# Makes both networks: the detector, starting from the weights of release 0.1, and the bar model.
# Usage: training/run.sh [STAGE...]    Without names it runs every stage. Run it again to go on after a stop.
# TAFEL_SHARED holds encodings/, scans/ and bench/. TAFEL_WORK takes the pages, labels and checkpoints.
# TAFEL_READER names a program built from `reader_commit`, which saves building one.
set -euo pipefail
export LC_ALL=C OMP_NUM_THREADS=1
# shellcheck source=scripts/lib/setup.sh
source "$(dirname "$(readlink -f "$0")")/../scripts/lib/setup.sh"

here=$root/training
shared=${TAFEL_SHARED:-$root/../shared}
work=${TAFEL_WORK:-$here/work}
scans=$shared/scans
python=$here/.venv/bin/python
export PYTHONPATH=$here:$shared/bench PYTHONDONTWRITEBYTECODE=1
reader_commit=4b16ace
stages=(
  build_reader read_scans
  engrave label_scans resume train_detector export_detector
  lay_out label_bars train_bar_model export_bar_model
  fit_weights fit_confidence
)

# Without these, glibc hands each step's tensors back to the system and faults them in again.
export MALLOC_MMAP_THRESHOLD_=2000000000 MALLOC_TRIM_THRESHOLD_=4000000000

# One fixed version reads the scans, so that the labels do not change with the agents. It has the detector of release
# 0.1, which never saw train-hard: the bar model learns from the errors that a new print causes.
build_reader() {
  mkdir -p "$work/reader"
  git -C "$root" archive "$reader_commit" | tar -x -C "$work/reader"
  [[ -x $reader ]] || bash -c 'source "$1/scripts/lib/setup.sh" && build tafel' - "$work/reader"
}

tried() { find "$work/pages" -name '*.tried' | wc -l; }

engrave() {
  mkdir -p "$work/encodings" "$work/pages"
  tar -xf "$shared/encodings/chopin-first-editions.tar.xz" -C "$work/encodings"
  tar -xf "$shared/encodings/openscore-lieder.tar" -C "$work/encodings"
  local chosen before
  mapfile -t chosen < <(
    printf '%s\n' "$work"/encodings/*.krn | sed -n '0~2p'
    # Every twelfth song includes none by Clara Schumann, whose op. 13 is measured.
    printf '%s\n' "$work"/encodings/*.mxl | sed -n '0~12p'
    printf '%s\n' "$scans"/train/*.krn | sed -n '0~3p'
    printf '%s\n' "$scans"/train-hard/*.krn | sed -n '0~2p'
    printf '%s\n' "$scans"/train-hard/*.mxl
  )
  # Verovio crashes on some files. Each new run passes over those that were tried.
  until before=$(tried) && "$python" "$here/detector/engrave.py" "$work/pages" "${chosen[@]}"; do
    (($(tried) > before)) || fail "engraving fails before it reaches a new file"
  done
}

# read_into FOLDER ARGUMENT...
read_into() { TAFEL_DATA=$work/reader "$python" "$here/detector/read_scans.py" "$work/read/$1" "${@:2}" --tafel "$reader"; }

read_scans() {
  read_into train-hard "$scans"/train-hard/*.pdf
  read_into plates "$scans"/plates/*.pdf
  # The opening pages of every other piece are enough to keep what the released weights learnt from all.
  local pieces
  mapfile -t pieces < <(printf '%s\n' "$scans"/train/*.pdf | sed -n '0~2p')
  read_into train "${pieces[@]}" --pages 3
}

# label_into FOLDER SET CASE...
label_into() {
  "$python" "$here/detector/label_scans.py" "$work/real/$1" "${@:3}" --scans "$scans/$2"
}

# Each folder of labels gets its own share of the crops.
label_scans() {
  local hard=$work/read/train-hard
  label_into bach train-hard "$hard"/jcbach-*.tafel
  label_into chopin train-hard "$hard"/chopin-op28*.tafel
  label_into later train-hard "$hard"/{chopin-op25,hummel,scriabin,schuetz}*.tafel
  label_into plates plates "$work"/read/plates/*.tafel
  label_into train train "$work"/read/train/*.tafel
}

resume() {
  "$python" "$here/detector/resume.py" "$work/reader/knowledge/networks/detector" "$work/detector.pt" --pages "$work/pages"
}

train_detector() {
  "$python" "$here/detector/train.py" "$work/detector.pt" --pages "$work/pages" --rate 0.001 --until 4400 --decay 3600 \
    --real "$work/real/bach" 3 --real "$work/real/plates" 1 --real "$work/real/chopin" 1.5 \
    --real "$work/real/later" 3 --real "$work/real/train" 3
}

export_detector() {
  local model=$root/knowledge/networks/detector samples
  mapfile -t samples < <(printf '%s\n' "$work"/read/{train,train-hard}/*.tafel | sed -n '1~10p')
  "$python" "$here/detector/export.py" "$work/detector.pt" "$model"
  "$python" "$here/detector/quantise.py" "$model" "${samples[@]}"
}

lay_out() {
  mkdir -p "$work/scores"
  tar -xf "$shared/encodings/chopin-first-editions.tar.xz" -C "$work/scores"
  tar -xf "$shared/encodings/dcml-piano.tar.xz" -C "$work/scores"
  "$python" -m bar_model.lay_out "$work/bars/laid-out" "$work"/scores/*.krn "$work"/scores/*/*/*.mscx \
    "$scans"/train-hard/scriabin*.krn
}

# bars_into FOLDER SET ARGUMENT...
bars_into() {
  "$python" -m bar_model.label_bars "$work/bars/$1" "${@:3}" --scans "$scans/$2" --program "$build_dir/list_bars"
}

label_bars() {
  local hard=$work/read/train-hard
  build list_bars
  bars_into old train-hard "$hard"/{jcbach,chopin-op28}*.tafel
  bars_into later train-hard "$hard"/{chopin-op25,hummel,scriabin,schuetz}*.tafel
  bars_into train train "$work"/read/train/*.tafel --openings
}

train_bar_model() {
  "$python" -m bar_model.train "$work/bar-model.pt" --until 7500 --decay 6000 --laid-out "$work/bars/laid-out" 76 \
    --real "$work/bars/old" "$scans/train-hard" 5 --real "$work/bars/later" "$scans/train-hard" 10 \
    --real "$work/bars/train" "$scans/train" 9
}

export_bar_model() {
  "$python" -m bar_model.export "$work/bar-model.pt" "$root/knowledge/networks/bar_model/bar-model.json" \
    "$root/tests/knowledge/bar_model_sample.json"
}

# read_held_out FOLDER: with the present program, the pieces that no network has learnt from.
read_held_out() {
  build tafel list_bars
  "$python" "$here/detector/read_scans.py" "$work/$1/train-hard" "$scans"/train-hard/*.pdf --held-out --tafel "$build_dir/tafel"
  "$python" "$here/detector/read_scans.py" "$work/$1/train" "$scans"/train/*.pdf --held-out --tafel "$build_dir/tafel" \
    --pages 2
}

fit_weights() {
  read_held_out for-weights
  "$python" -m bar_model.fit_weights --program "$build_dir/list_bars" \
    --cases "$work/for-weights/train-hard" "$scans/train-hard" --cases "$work/for-weights/train" "$scans/train"
}

fit_confidence() {
  read_held_out for-confidence
  "$python" "$here/calibrate" train-hard "$work/for-confidence/train-hard" --and train "$work/for-confidence/train" --fit
}

# once STAGE: runs it unless an earlier run finished it.
once() {
  [[ " ${stages[*]} " == *" $1 "* ]] || fail "there is no stage $1; the stages are ${stages[*]}"
  [[ -e $work/$1.done ]] && return
  echo "training: $1" >&2
  "$1"
  touch "$work/$1.done"
}

for needed in "$scans"/{train,train-hard}/pieces.tsv "$scans/plates" "$shared/encodings" "$shared/bench/score.py"; do
  [[ -e $needed ]] || fail "$needed is missing; set TAFEL_SHARED to the folder that holds the data"
done
mkdir -p "$work"
work=$(readlink -f "$work")
reader=${TAFEL_READER:-$work/reader/build/tafel}
install_packages xz-utils lilypond-fonts fonts-urw-base35
python_environment "$here/.venv" "$here/requirements.txt"
(($#)) || set -- "${stages[@]}"
for stage; do once "$stage"; done
