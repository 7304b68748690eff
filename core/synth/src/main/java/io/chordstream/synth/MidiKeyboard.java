package io.chordstream.synth;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sound.midi.ShortMessage;

/** Pairs a MIDI file's note-ons with their ends, under the sustain pedal. The drum channel is left out. */
final class MidiKeyboard {
    private static final int KEYS = 128;
    private static final int SUSTAIN_PEDAL = 64;
    private static final int PEDAL_DOWN = 64;

    private record Strike(double seconds, int velocity) {}

    /** A key is numbered {@code channel * KEYS + pitch}. */
    private final Map<Integer, Strike> sounding = new TreeMap<>();

    private final BitSet fingered = new BitSet();
    private final BitSet pedalledChannels = new BitSet();
    private final List<Tone> tones = new ArrayList<>();

    void apply(ShortMessage message, double seconds) {
        int channel = message.getChannel();
        int command = message.getCommand();
        int key = channel * KEYS + message.getData1() % KEYS;
        if (channel == Gervill.DRUM_CHANNEL) {
            return;
        }
        if (command == ShortMessage.NOTE_ON && message.getData2() > 0) {
            damp(key, seconds);
            sounding.put(key, new Strike(seconds, Math.min(127, message.getData2())));
            fingered.set(key);
        } else if (command == ShortMessage.NOTE_ON || command == ShortMessage.NOTE_OFF) {
            fingered.clear(key);
            dampUnlessHeld(key, seconds);
        } else if (command == ShortMessage.CONTROL_CHANGE && message.getData1() == SUSTAIN_PEDAL) {
            pedalledChannels.set(channel, message.getData2() >= PEDAL_DOWN);
            List.copyOf(sounding.keySet()).forEach(other -> dampUnlessHeld(other, seconds));
        }
    }

    List<Tone> finish(double seconds) {
        List.copyOf(sounding.keySet()).forEach(key -> damp(key, seconds));
        return tones;
    }

    private void dampUnlessHeld(int key, double seconds) {
        if (!fingered.get(key) && !pedalledChannels.get(key / KEYS)) {
            damp(key, seconds);
        }
    }

    private void damp(int key, double seconds) {
        Strike strike = sounding.remove(key);
        if (strike != null && seconds > strike.seconds()) {
            tones.add(new Tone(strike.seconds(), seconds, key % KEYS, strike.velocity()));
        }
    }
}
