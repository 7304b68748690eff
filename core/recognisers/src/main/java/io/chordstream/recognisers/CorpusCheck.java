package io.chordstream.recognisers;

import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.sheet.SheetChord;
import io.chordstream.recognisers.corpus.Corpus;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.text.PlainText;
import java.util.stream.Stream;

/** Refuses a corpus that a recogniser cannot be trained on. */
final class CorpusCheck {
    private CorpusCheck() {}

    static void requireUsable(Corpus corpus, Recogniser recogniser, Setup setup) {
        if (!corpus.untimed().isEmpty() && !recogniser.learnsFromSheets()) {
            throw new IllegalArgumentException("This recogniser needs its sheets aligned first");
        }
        corpus.examples().forEach(example -> requireFeatures(example.id(), example.chromagram(), setup));
        corpus.untimed().forEach(example -> requireFeatures(example.id(), example.chromagram(), setup));
        if (recogniser.needsExamples()
                && chords(corpus).noneMatch(chord -> setup.vocabulary().reduce(chord) instanceof Chord.Pitched)) {
            throw new BadInputException(
                    "no-examples",
                    "There is nothing to train on: no track has both audio and chords of the vocabulary "
                            + setup.vocabulary() + ".");
        }
    }

    private static void requireFeatures(String track, Chromagram chromagram, Setup setup) {
        if (!Chromas.same(chromagram.settings(), setup.features())) {
            throw new BadInputException(
                    "features-mismatch",
                    "The track %s has the chromagram %s, but the model is being trained on %s."
                            .formatted(PlainText.quote(track), chromagram.settings(), setup.features()));
        }
    }

    private static Stream<Chord> chords(Corpus corpus) {
        return Stream.concat(
                corpus.examples().stream()
                        .flatMap(example -> example.labels().chords().segments().stream())
                        .map(Segment::label),
                corpus.untimed().stream()
                        .flatMap(example -> example.sheet().chords().stream())
                        .map(SheetChord::sounding));
    }
}
