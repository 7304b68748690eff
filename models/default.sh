#!/bin/sh
# Rebuilds the bundled default model, in about half an hour of one core. It needs CHORDSTREAM_DATA, and Debian's
# fluid-soundfont-gm and timgm6mb-soundfont.
set -eu
home=$(cd "$(dirname "$0")/.." && pwd)
data=${CHORDSTREAM_DATA:?Set it to the data folder.}
soundfonts=${SOUNDFONTS:-/usr/share/sounds/sf2}
renders=$home/target/renders/default

render() {
    "$home/chordstream" synth "$@" --soundfont "$soundfonts/FluidR3_GM.sf2" --soundfont "$soundfonts/TimGM6mb.sf2"
}

rm -rf "$renders"
render "$data/billboard/train" --count 240 --seconds 50 --seed 1 --out "$renders/band"
render "$data/billboard/train" --count 160 --seconds 30 --seed 2 --style solo --out "$renders/solo"
render "$data/pop909" --count 120 --seconds 30 --seed 3 --solo-share 0.5 --out "$renders/pop909"

# Training is a fifth faster when glibc keeps the memory of freed tensors.
export MALLOC_MMAP_THRESHOLD_=1000000000 MALLOC_TRIM_THRESHOLD_=4000000000
"$home/chordstream" train "$data/billboard/train" "$renders" --recogniser neural --seed 1 --no-fit-check \
    --provenance 'The training split of McGill Billboard 2.0 (Burgoyne, Wild and Fujinaga 2011, CC0), and renders of it and of POP909-CL (MIT).' \
    --out "$home/core/recognisers/src/main/resources/io/chordstream/recognisers/models/default.model"
