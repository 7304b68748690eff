package io.chordstream.fuzz;

import io.chordstream.music.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.Stream;

/** Reaches parsers that are private to their packages, which should not become public only to be fuzzed. */
final class Hidden {
    private Hidden() {}

    /** Calls a static method of a class under {@code io.chordstream}. */
    static Object call(String type, String name, Object first, Object... others) {
        Object[] arguments = Stream.concat(Stream.of(first), Stream.of(others)).toArray();
        try {
            Method method = Stream.of(Class.forName("io.chordstream." + type).getDeclaredMethods())
                    .filter(each -> each.getName().equals(name) && each.getParameterCount() == arguments.length)
                    .findFirst()
                    .orElseThrow();
            method.setAccessible(true);
            return method.invoke(null, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof BadInputException refusal ? refusal : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static Object create(String type, Object argument) {
        try {
            Constructor<?> constructor = Class.forName("io.chordstream." + type).getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return constructor.newInstance(argument);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
