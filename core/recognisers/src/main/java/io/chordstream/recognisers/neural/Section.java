package io.chordstream.recognisers.neural;

import io.chordstream.recognisers.repeats.Repeats;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some frames of a track that are analysed on their own, so that time grows only in step with the track's length, and
 * memory not at all. An ordinary song is one section.
 *
 * @param heardFrom with {@code heardTo}, the frames that the network is given: the section and a margin
 */
public record Section(int from, int to, int heardFrom, int heardTo) {
    /** Beyond the network's reach. */
    private static final int MARGIN_FRAMES = 160;

    /** As few sections of equal length as cover a track. */
    public static List<Section> of(int frames) {
        int[] edges = Repeats.sectionEdges(frames, NetworkInput.BLOCK_FRAMES);
        return IntStream.range(1, edges.length)
                .mapToObj(i -> between(edges[i - 1], edges[i], frames))
                .toList();
    }

    private static Section between(int from, int to, int frames) {
        return new Section(from, to, Math.max(0, from - MARGIN_FRAMES), Math.min(frames, to + MARGIN_FRAMES));
    }
}
