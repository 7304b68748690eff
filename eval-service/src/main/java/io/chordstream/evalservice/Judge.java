package io.chordstream.evalservice;

import io.chordstream.evalservice.TrackScore.Status;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Scores;
import java.util.List;
import java.util.Optional;

/** Scores a track's systems from what its dossier holds now, so the order in which that came makes no difference. */
record Judge(String track, Dossier dossier) {
    List<TrackScore> trueScores(List<String> systems) {
        Optional<TimedAnnotation> annotation = dossier.annotation();
        return systems.stream()
                .map(system -> score(system, Reference.ANNOTATION, annotation, Optional.empty()))
                .toList();
    }

    List<TrackScore> pseudoScores(List<String> systems) {
        Optional<SheetOutcome> sheet = dossier.sheetOutcome();
        Optional<TimedAnnotation> annotation = sheet.flatMap(SheetOutcome::pseudoAnnotation);
        Optional<SheetOutcome.Report> report = sheet.map(SheetOutcome::report);
        boolean isSetAside = sheet.isPresent() && annotation.isEmpty();
        return systems.stream()
                .map(system -> isSetAside && hasChords(system)
                        ? new TrackScore(track, system, Reference.SHEET, Status.SET_ASIDE, Scores.NONE, report)
                        : score(system, Reference.SHEET, annotation, report))
                .toList();
    }

    private boolean hasChords(String system) {
        return dossier.estimate(system).flatMap(TimedAnnotation::chordRows).isPresent();
    }

    private TrackScore score(
            String system,
            Reference reference,
            Optional<TimedAnnotation> truth,
            Optional<SheetOutcome.Report> alignment) {
        Scores scores = truth.flatMap(labels -> dossier.estimate(system).map(estimate -> Scorer.all(labels, estimate)))
                .orElse(Scores.NONE);
        return scores.equals(Scores.NONE)
                ? new TrackScore(track, system, reference, Status.WITHDRAWN, scores, Optional.empty())
                : new TrackScore(track, system, reference, Status.SCORED, scores, alignment);
    }
}
