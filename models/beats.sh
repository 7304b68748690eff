#!/usr/bin/env bash
# Rebuilds the bundled beat network, in about two and a half hours of one core. Stopped, it goes on from its last checkpoint.
# shellcheck source=models/steps.sh
. "$(dirname "$0")/steps.sh"
"$home/models/bars.sh"

bands=$work/bands
cache() {
    local style
    for style in pop rock blues jazz recitals; do
        workshop bands "$work/renders/$style" --out "$bands/played/$style"
    done
    workshop bands "$work/comping" --out "$bands/played/comping"
    workshop bands "$work/rhythm/feels" --out "$bands/feels"
    # POP909's bar lines are often wrong.
    workshop bands "$work"/renders/{pianos,piano-bands} --out "$bands/pop909/first"
    workshop bands "$work/rhythm/pianos" --out "$bands/pop909/more"
    # The songs of Frets on Fire are kept for scoring.
    workshop bands "$work"/music/*.ogg --out "$bands/open"
}

once bands cache
train beats-early train-beats --seed 1 --steps 14000 --rate 0.004 0.0008 \
    --shelf "$bands/feels=0.48" --shelf "$bands/played=0.42" --unbarred "$bands/pop909=0.1"

once pushed-bands workshop bands "$work/rhythm/pushed" --out "$bands/pushed"

# The open music is labelled by that network and the one for bars, and the network goes on with it.
once label-beats workshop label-beats --bands "$bands/open" --features "$work/open" --network "$networks/beats-early"
train beats train-beats --from "$networks/beats-early" --seed 2 --steps 44000 --rate 0.0025 0 --dropout 0.05 \
    --shelf "$bands/feels=0.33" --shelf "$bands/pushed=0.03" --shelf "$bands/played=0.28" --shelf "$bands/open=0.28" --unbarred "$bands/pop909=0.08"

once label-beats-2 workshop label-beats --bands "$bands/open" --features "$work/open" --network "$networks/beats"
train beats-long train-beats --from "$networks/beats" --seed 3 --steps 96000 --rate 0.0022 0 --dropout 0.05 \
    --shelf "$bands/feels=0.3" --shelf "$bands/pushed=0.05" --shelf "$bands/played=0.27" --shelf "$bands/open=0.3" --unbarred "$bands/pop909=0.08"

# A last course adds more music in compound time.
once compound-bands workshop bands "$work/rhythm/compound" --out "$bands/compound"
train beats-compound train-beats --from "$networks/beats-long" --seed 4 --steps 24000 --rate 0.0012 0 --dropout 0.05 \
    --shelf "$bands/feels=0.28" --shelf "$bands/compound=0.1" --shelf "$bands/pushed=0.04" --shelf "$bands/played=0.23" --shelf "$bands/open=0.28" \
    --unbarred "$bands/pop909=0.07" --bundle "$home/core/features/src/main/resources/io/chordstream/features/beats/beats.weights"
