package io.chordstream.evalservice;

import io.chordstream.streams.Position;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * One thing that is known of a track, and the record that brought it.
 *
 * @param content empty once it is withdrawn. The position stays, so that a redelivered older record cannot bring it back.
 */
record Held(Position position, Optional<byte[]> content) {
    static Held read(byte[] value) {
        ByteBuffer in = StoreFormat.open(value);
        Position position = new Position(in.getInt(), in.getLong(), in.getLong());
        boolean isPresent = in.get() == 1;
        return new Held(position, isPresent ? Optional.of(StoreFormat.rest(in)) : Optional.empty());
    }

    byte[] toBytes() {
        byte[] bytes = content.orElse(new byte[0]);
        return StoreFormat.newValue(Integer.BYTES + 2 * Long.BYTES + 1 + bytes.length)
                .putInt(position.partition())
                .putLong(position.offset())
                .putLong(position.timestampMillis())
                .put((byte) (content.isPresent() ? 1 : 0))
                .put(bytes)
                .array();
    }
}
