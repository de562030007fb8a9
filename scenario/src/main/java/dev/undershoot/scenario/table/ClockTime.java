package dev.undershoot.scenario.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a time of day, with or without a zone and a date whose order is beyond doubt. */
final class ClockTime {
    private static final Pattern CLOCK =
            Pattern.compile("(?:(?<date>\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?\\.\\d\\d?\\.\\d{4})[T ])?"
                    + "(?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?"
                    + " ?(?<zone>Z|[-+]\\d\\d:?\\d\\d)?");

    private ClockTime() {}

    /** Returns the seconds since some fixed moment, or nothing if the text is no such time. */
    static Optional<BigDecimal> seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        try {
            LocalTime time = LocalTime.of(
                    Integer.parseInt(clock.group("hour")),
                    Integer.parseInt(clock.group("minute")),
                    Integer.parseInt(clock.group("second")));
            long whole = date(group(clock, "date", "1970-01-01"))
                    .toEpochSecond(time, ZoneOffset.of(group(clock, "zone", "Z")));
            return Optional.of(BigDecimal.valueOf(whole).add(new BigDecimal("0." + group(clock, "fraction", "0"))));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** The year comes first or, as is the custom with dots, last. */
    private static LocalDate date(String text) {
        String[] parts = text.split("[-/.]", -1);
        int year = parts[0].length() == 4 ? 0 : 2;
        return LocalDate.of(
                Integer.parseInt(parts[year]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2 - year]));
    }

    private static String group(Matcher match, String name, String otherwise) {
        return match.group(name) == null ? otherwise : match.group(name);
    }
}
