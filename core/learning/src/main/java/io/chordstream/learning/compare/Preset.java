package io.chordstream.learning.compare;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The results tables of the papers. {@code toString} gives the name that users write, such as {@code crp-1}. */
public enum Preset {
    CRP_1,
    CRP_2,
    HPA_1_CHROMAGRAMS,
    HPA_1_SYSTEMS,
    HPA_2_CHROMAGRAMS,
    HPA_2_SYSTEMS,
    HPA_3,
    EM_HMM_3,
    BASS_SEARCH_2,
    META_SONG_1;

    public static Preset parse(String name) {
        return Stream.of(values())
                .filter(preset -> preset.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "unknown-preset",
                        "There is no preset %s. Choose one of: %s."
                                .formatted(PlainText.quote(name), String.join(", ", names()))));
    }

    public static List<String> names() {
        return Stream.of(values()).map(Preset::toString).toList();
    }

    /** The seed is that of training. */
    public Experiment experiment(long seed) {
        return switch (this) {
            case CRP_1 -> CrpTables.one(seed);
            case CRP_2 -> CrpTables.two(seed);
            case HPA_1_CHROMAGRAMS -> HpaTables.oneChromagrams(seed);
            case HPA_1_SYSTEMS -> HpaTables.oneSystems(seed);
            case HPA_2_CHROMAGRAMS -> HpaTables.twoChromagrams(seed);
            case HPA_2_SYSTEMS -> HpaTables.twoSystems(seed);
            case HPA_3 -> HpaTables.three(seed);
            case EM_HMM_3 -> EmHmmTable.three(seed);
            case BASS_SEARCH_2 -> BassSearchTable.two(seed);
            case META_SONG_1 -> HpaTables.metaSong(seed);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
