#!/bin/sh
# Rebuilds the bundled hpa model. It needs CHORDSTREAM_DATA, and Debian's fluid-soundfont-gm and timgm6mb-soundfont.
set -eu
home=$(cd "$(dirname "$0")/.." && pwd)
songs=${CHORDSTREAM_DATA:?Set it to the data folder.}/billboard/train
soundfonts=${SOUNDFONTS:-/usr/share/sounds/sf2}
renders=$home/target/renders/hpa

rm -rf "$renders"
"$home/chordstream" synth "$songs" --out "$renders" --count 240 --seconds 50 --seed 1 \
    --soundfont "$soundfonts/FluidR3_GM.sf2" --soundfont "$soundfonts/TimGM6mb.sf2"

# Renders are cleaner than records, so the Gaussians are wider and the penalties higher than the defaults.
"$home/chordstream" train "$renders" --recogniser hpa --progressions "$songs" --no-fit-check \
    --set widening=0.03 --set no-chord-penalty=5 --set rare-chord-penalty=3 \
    --provenance 'Band renders of the training split of McGill Billboard 2.0 (Burgoyne, Wild and Fujinaga 2011, CC0).' \
    --out "$home/core/recognisers/src/main/resources/io/chordstream/recognisers/models/hpa.model"
