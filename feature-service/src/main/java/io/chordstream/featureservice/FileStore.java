package io.chordstream.featureservice;

import io.chordstream.features.audio.Audio;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** Audio by {@code file:} uri. A prefix is a whole folder or file, so {@code /music} does not allow {@code /music2}. */
final class FileStore implements AudioStore {
    private final List<Path> roots;

    FileStore(List<URI> prefixes) {
        roots = prefixes.stream().map(FileStore::pathOf).toList();
    }

    @Override
    public Audio decode(URI uri, FfmpegDecoder decoder) {
        return decoder.decode(locate(uri));
    }

    /** The real path. Outside the prefixes the refusal is the same whether or not a file is there. */
    Path locate(URI uri) {
        Path file = real(pathOf(uri));
        if (roots.stream().map(FileStore::real).noneMatch(file::startsWith)) {
            throw AudioStore.notAllowed(uri);
        }
        return file;
    }

    /** Follows symbolic links as far as the path exists. */
    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(path.getFileName());
        }
    }

    private static Path pathOf(URI uri) {
        try {
            return Path.of(URI.create(uri.toASCIIString())).normalize();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "bad-uri",
                    "The uri %s names no local file (%s). Write it as file:///music/song.flac."
                            .formatted(PlainText.quote(uri.toString()), e.getMessage()),
                    e);
        }
    }
}
