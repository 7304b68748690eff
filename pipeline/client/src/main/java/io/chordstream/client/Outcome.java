package io.chordstream.client;

import io.chordstream.events.Failure;
import io.chordstream.events.Request;
import io.chordstream.music.BadInputException;
import java.util.function.Consumer;
import java.util.function.Function;

/** A result or a score, or why there is none. */
public sealed interface Outcome<T> {
    record Done<T>(T value) implements Outcome<T> {}

    record Failed<T>(Failure failure) implements Outcome<T> {}

    /** A record that is not what its topic carries. */
    record Unreadable<T>(BadInputException reason) implements Outcome<T> {}

    /** What an event that has a value says. */
    static <T> Outcome<T> read(Request event, Function<byte[], Outcome<T>> reader) {
        try {
            return reader.apply(event.value().orElseThrow());
        } catch (BadInputException e) {
            return new Unreadable<>(e.at(event.place().toString()));
        }
    }

    /** Hands over the value, or else a refusal with the failure's code. One that {@code onValue} throws goes there too. */
    default void handle(Consumer<T> onValue, Consumer<BadInputException> onRefusal) {
        if (this instanceof Done<T> done) {
            try {
                onValue.accept(done.value());
            } catch (BadInputException e) {
                onRefusal.accept(e);
            }
        } else if (this instanceof Failed<T> failed) {
            onRefusal.accept(new BadInputException(
                    failed.failure().code(), failed.failure().describe()));
        } else if (this instanceof Unreadable<T> unreadable) {
            onRefusal.accept(unreadable.reason());
        }
    }
}
