package io.chordstream.apiservice.rendition;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.api.Format;
import io.chordstream.api.Result;
import io.chordstream.api.export.Exporter;
import io.chordstream.api.page.PageData;
import io.chordstream.music.Analysis;
import io.chordstream.music.Bar;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A track's result as it is shown.
 *
 * @param document the model's own, with any fields that this release does not know
 * @param heard what that document says
 * @param isCorrected whether any of a person's labels are in {@code shown}
 */
public record Rendition(byte[] document, Analysis heard, Result shown, boolean isCorrected) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public ObjectNode toJson() {
        return tree(document)
                .<ObjectNode>setAll(tree(new Exporter(Format.JSON, false).render(shown)))
                .put("corrected", isCorrected);
    }

    /** What the player draws. */
    public PageData toPage() {
        Timeline<Chord> models = heard.transcription().chords();
        return PageData.of(
                shown, cell -> !Corrections.isSame(Bar.writtenOn(cell.start(), cell.end(), models), cell.label()));
    }

    /** The same with other chords, which have not been saved. */
    public Rendition withDraft(Timeline<Chord> chords) {
        Transcription now = shown.analysis().transcription();
        Transcription base = Corrections.withKeys(heard.transcription(), now.keys());
        Result draft = Result.of(shown.analysis().withTranscription(Corrections.withChords(base, chords)));
        return new Rendition(
                document, heard, shown.sheet().map(draft::withSheet).orElse(draft), true);
    }

    private static ObjectNode tree(byte[] json) {
        try {
            return JSON.readValue(json, ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
