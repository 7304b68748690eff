#!/bin/sh
# Rebuilds the two bundled models that need no training: template and chordino.
# The bundled chordino stores no value for average-repeats, so a rebuilt one has the same labels but another version.
set -eu
home=$(cd "$(dirname "$0")/.." && pwd)
models=$home/core/recognisers/src/main/resources/io/chordstream/recognisers/models

"$home/chordstream" train --recogniser template --provenance 'Binary chord templates.' --out "$models/template.model"
"$home/chordstream" train --recogniser chordino --provenance 'Fixed chord profiles.' --out "$models/chordino.model"
