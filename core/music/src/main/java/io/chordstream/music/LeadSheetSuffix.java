package io.chordstream.music;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what follows the root in a lead-sheet name. Each token, from left to right, changes a major triad. */
final class LeadSheetSuffix {
    private static final String NUMBER = "(?:13|11|[1-79])";
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "[(),]",
            "(?<sixNine>6/?9)",
            "add(?<add>[b#]{0,2}(?:1[0-3]|[1-9]))",
            "(?:no|omit)(?<omit>" + NUMBER + ")",
            "sus(?<sus>[249]?)",
            "(?<major>[Mm]aj|MAJ|ma(?=\\d)|M(?!in|IN)|(?<delta>[Δ△∆^]))",
            "(?<minor>[Mm]in|MIN|mi|m|^[-−])",
            "(?<dim>dim|[°ºo])",
            "(?<halfDim>[øØ])",
            "(?<alter>[-+b#](?:5|6|9|11|13))",
            "(?<aug>aug|\\+)",
            "(?<alt>alt)",
            "(?<number>" + NUMBER + ")"));

    private final SortedSet<Degree> degrees = new TreeSet<>(Quality.MAJ.degrees());

    /** The seventh that a following 7, 9, 11 or 13 brings with it. */
    private Degree seventh = Degree.parse("b7");

    private boolean extended;

    private LeadSheetSuffix() {}

    static Optional<Chord.Pitched> read(Note root, String suffix) {
        LeadSheetSuffix reader = new LeadSheetSuffix();
        Matcher token = TOKEN.matcher(suffix).useAnchoringBounds(false);
        for (int at = 0; at < suffix.length(); at = token.end()) {
            if (!token.region(at, suffix.length()).lookingAt() || !reader.apply(token, at == 0)) {
                return Optional.empty();
            }
        }
        return Optional.of(closest(root, reader.degrees));
    }

    /** Writes a set of degrees with the shorthand that needs the fewest additions and omissions. */
    static Chord.Pitched closest(Note root, Set<Degree> degrees) {
        for (Quality quality : Quality.values()) {
            // Nearly every chord is a shorthand, and this spares it the search.
            if (isScorable(quality)
                    && degrees.size() > 2
                    && degrees.size() == quality.degrees().size()
                    && degrees.containsAll(quality.degrees())) {
                return Chord.of(root, quality);
            }
        }
        boolean bare = degrees.stream().noneMatch(degree -> degree.number() >= 2 && degree.number() <= 4);
        return Stream.of(Quality.values())
                .filter(quality ->
                        isScorable(quality) && (bare || quality.degrees().size() > 2))
                .map(quality -> new Chord.Pitched(
                        root,
                        quality,
                        degrees.stream()
                                .filter(d -> !quality.degrees().contains(d))
                                .toList(),
                        quality.degrees().stream()
                                .filter(d -> !degrees.contains(d))
                                .toList(),
                        Degree.ROOT))
                .min(Comparator.comparingInt(LeadSheetSuffix::cost))
                .orElseThrow();
    }

    /** mir_eval's grammar has {@code aug7} and {@code maj11}, but it cannot score them. */
    private static boolean isScorable(Quality quality) {
        return quality != Quality.AUG7 && quality != Quality.MAJ11 && quality != Quality.LISTED;
    }

    private static int cost(Chord.Pitched chord) {
        return chord.added().size()
                + chord.omitted().stream()
                        .mapToInt(degree -> degree.number() == 5 ? 2 : 4)
                        .sum();
    }

    /** Returns false if the token makes no sense where it stands. */
    private boolean apply(Matcher token, boolean first) {
        if (token.group("number") != null) {
            return number(Integer.parseInt(token.group("number")), first);
        } else if (token.group("sixNine") != null) {
            degrees.addAll(Degree.parseAll("6 9"));
            extended = true;
        } else if (token.group("add") != null) {
            degrees.add(Degree.parse(token.group("add")));
        } else if (token.group("omit") != null) {
            remove(Integer.parseInt(token.group("omit")));
        } else if (token.group("sus") != null) {
            suspend(List.of("2", "9").contains(token.group("sus")) ? 2 : 4);
        } else if (token.group("major") != null) {
            seventh = Degree.parse("7");
            if (token.group("delta") != null) {
                degrees.add(seventh);
            }
        } else if (token.group("minor") != null) {
            replace("b3");
            return first;
        } else if (token.group("dim") != null) {
            replace("b3 b5");
            seventh = Degree.parse("bb7");
            return first;
        } else if (token.group("halfDim") != null) {
            replace("b3 b5 b7");
        } else if (token.group("alter") != null) {
            alter(Degree.parse(token.group("alter").replace('-', 'b').replace('+', '#')));
        } else if (token.group("aug") != null) {
            replace("#5");
        } else if (token.group("alt") != null) {
            replace("#5 b7 #9");
        }
        return true;
    }

    private boolean number(int number, boolean first) {
        switch (number) {
            case 1, 5 -> {
                degrees.removeIf(degree -> degree.number() > number || degree.number() == 3);
                return first;
            }
            case 2, 4 -> {
                if (first || (extended && number == 4)) {
                    suspend(number);
                } else {
                    degrees.add(new Degree(number, 0));
                }
            }
            case 3 -> {
                return false;
            }
            case 6 -> degrees.add(new Degree(6, 0));
            default -> extend(number);
        }
        extended |= number > 5;
        return true;
    }

    /** The first of 7, 9, 11 and 13 brings the thirds below it; a later one, as in {@code 7(13)}, only itself. */
    private void extend(int number) {
        if (!extended || number == 7) {
            degrees.add(seventh);
        }
        for (int step = extended ? Math.max(number, 9) : 9; step <= number; step += 2) {
            degrees.add(new Degree(step, 0));
        }
    }

    private void alter(Degree altered) {
        degrees.remove(new Degree(altered.number(), 0));
        degrees.add(altered);
    }

    private void suspend(int number) {
        remove(3);
        degrees.add(new Degree(number, 0));
    }

    private void replace(String spaced) {
        for (Degree degree : Degree.parseAll(spaced)) {
            remove(degree.number());
            degrees.add(degree);
        }
    }

    private void remove(int number) {
        degrees.removeIf(degree -> degree.number() == number);
    }
}
