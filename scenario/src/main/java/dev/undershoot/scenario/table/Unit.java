package dev.undershoot.scenario.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a column.
 *
 * @param factor turns a value into SI units and radians
 */
record Unit(double factor, Kind kind) {
    static final Unit NONE = new Unit(1, Kind.NONE);
    static final String EXAMPLES = "s, ms, m, mm, rad, deg, deg/s, rpm, N or N m";

    enum Kind {
        NONE,
        TIME,
        ANGLE,
        OTHER
    }

    private static final Pattern POWER = Pattern.compile("(.+?)(?:\\^?[23]|[²³])?");
    private static final Map<String, Double> PREFIXES =
            Map.of("", 1.0, "k", 1e3, "c", 1e-2, "m", 1e-3, "u", 1e-6, "µ", 1e-6, "μ", 1e-6, "n", 1e-9);
    private static final Map<String, Unit> SIMPLE = simpleUnits();

    /** Reads a unit, or a product or quotient of them, with or without brackets. A dash means none. */
    static Optional<Unit> parse(String written) {
        String text = written.strip().replaceFirst("^[\\[(](.*)[\\])]$", "$1").strip();
        if (text.matches("-*|1")) {
            return Optional.of(NONE);
        }
        Optional<Unit> simple = simple(text);
        if (simple.isPresent()) {
            return simple;
        }
        double factor = 1;
        String[] quotient = text.split(" *+/ *+", -1);
        for (int i = 0; i < quotient.length; i++) {
            for (String part : quotient[i].split("[ *.·⋅-]++", -1)) {
                Matcher power = POWER.matcher(part);
                Optional<Unit> base = power.matches() ? simple(power.group(1)) : Optional.empty();
                if (base.isEmpty()) {
                    return Optional.empty();
                }
                int exponent = part.matches(".*[3³]") ? 3 : part.matches(".*[2²]") ? 2 : 1;
                factor *= Math.pow(base.get().factor, i == 0 ? exponent : -exponent);
            }
        }
        return Optional.of(new Unit(factor, Kind.OTHER));
    }

    /** A header may be all in capitals. Only NM and MN are then in doubt, and Mm is never mm. */
    private static Optional<Unit> simple(String text) {
        return Optional.ofNullable(SIMPLE.get(text))
                .or(() -> Optional.ofNullable(SIMPLE.get(text.toLowerCase(Locale.ROOT)))
                        .filter(unit -> (text.length() > 2 && !text.startsWith("MN")) || text.matches("[MCU]?[MS]")));
    }

    private static Map<String, Unit> simpleUnits() {
        Map<String, Unit> units = new HashMap<>();
        PREFIXES.forEach((prefix, factor) -> {
            add(units, factor, Kind.TIME, prefix + "s", prefix + "sec");
            add(units, factor, Kind.ANGLE, prefix + "rad");
            add(units, factor, Kind.OTHER, prefix + "m", prefix + "N", prefix + "Nm", prefix + "V", prefix + "A");
        });
        add(units, 1, Kind.TIME, "second", "seconds");
        add(units, 60, Kind.TIME, "min");
        add(units, 3600, Kind.TIME, "h");
        add(units, 86_400, Kind.TIME, "d", "day", "days");
        add(units, 1, Kind.ANGLE, "radian", "radians");
        add(units, Math.PI / 180, Kind.ANGLE, "deg", "°", "º", "degree", "degrees");
        add(units, 2 * Math.PI, Kind.ANGLE, "rev", "turn", "turns");
        add(units, Math.PI / 30, Kind.OTHER, "rpm");
        add(units, 0.0254, Kind.OTHER, "in", "inch");
        add(units, 0.3048, Kind.OTHER, "ft");
        return Map.copyOf(units);
    }

    private static void add(Map<String, Unit> units, double factor, Kind kind, String... spellings) {
        for (String spelling : spellings) {
            units.put(spelling, new Unit(factor, kind));
        }
    }
}
