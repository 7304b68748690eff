package io.chordstream.apiservice.routes;

import io.chordstream.api.Format;
import io.chordstream.api.Result;
import io.chordstream.api.export.Exporter;
import io.chordstream.apiservice.StateFolder;
import io.chordstream.apiservice.index.Sighting;
import io.chordstream.apiservice.index.Track;
import io.chordstream.apiservice.rendition.Renditions;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A finished track in any of the command line's formats. */
@Singleton
final class Exports {
    /** A page holds its sound several times over while it is made. */
    private static final int MAX_EMBEDDED_BYTES = 10 << 20;

    private final Renditions renditions;
    private final StoredAudio sounds;
    private final StateFolder folder;

    Exports(Renditions renditions, StoredAudio sounds, StateFolder folder) {
        this.renditions = renditions;
        this.sounds = sounds;
        this.folder = folder;
    }

    /** With its corrections, unless the model's own is wanted. */
    Response of(Track track, Format format, boolean original) {
        boolean isPlain = original || track.revision().isEmpty();
        if (format == Format.JSON) {
            return Replies.json(
                    200,
                    isPlain
                            ? renditions.document(track)
                            : renditions.corrected(track).toJson());
        }
        Result result = (isPlain ? renditions.original(track) : renditions.corrected(track)).shown();
        Exporter exporter = new Exporter(format, false);
        String name = track.id().replaceAll("[/\\\\\\p{Cc}]", "_")
                + exporter.suffixes().get(0);
        return Response.ok(
                        format == Format.HTML ? page(track, result, exporter) : exporter.render(result), typeOf(format))
                .header("Content-Disposition", "attachment; filename*=UTF-8''" + Replies.encoded(name))
                .build();
    }

    private synchronized byte[] page(Track track, Result result, Exporter exporter) {
        Optional<Sighting> audio = StoredAudio.of(track.card()).filter(held -> held.size() <= MAX_EMBEDDED_BYTES);
        try (StateFolder.Spool spool = folder.newSpool()) {
            Path file = spool.file("audio");
            Optional<StoredAudio.Kind> playable = audio.flatMap(
                            held -> sounds.copy(held, new ByteRange(0, held.size()), file))
                    .filter(kind -> !kind.suffix().isEmpty());
            return exporter.render(
                    playable.isEmpty()
                            ? result
                            : result.withRecording(Files.move(
                                    file,
                                    spool.file("audio." + playable.orElseThrow().suffix()))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String typeOf(Format format) {
        return switch (format) {
            case JSON, JAMS -> MediaType.APPLICATION_JSON;
            case CSV, SONIC_VISUALISER -> "text/csv; charset=utf-8";
            case MIDI -> "audio/midi";
            case HTML -> "text/html; charset=utf-8";
            case CHART, LAB, CHORDPRO, AUDACITY -> "text/plain; charset=utf-8";
        };
    }
}
