package dev.undershoot.scenario.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time of day, with or without a date and a zone.
 *
 * @param seconds since some fixed moment
 * @param unreadDate a date such as 05/03/2024, whose order and language are in doubt; else empty. It is left out of the
 *     seconds, so only times with the same one can be compared
 */
record ClockTime(BigDecimal seconds, String unreadDate) {
    private static final Pattern CLOCK =
            Pattern.compile("(?:(?:(?<date>\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?\\.\\d\\d?\\.\\d{4})"
                    + "|(?<unread>\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3})[-/. ]\\d{2,4}))[T ])?"
                    + "(?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?"
                    + " ?(?:(?<half>[AaPp])[Mm]|(?<zone>Z|[-+]\\d\\d:?\\d\\d))?");

    /** Returns nothing if the text is no such time. */
    static Optional<ClockTime> parse(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        int hour = Integer.parseInt(clock.group("hour"));
        String half = group(clock, "half", "");
        try {
            LocalTime time = LocalTime.of(
                    half.isEmpty() || hour > 12 ? hour : (hour % 12) + (half.equalsIgnoreCase("p") ? 12 : 0),
                    Integer.parseInt(clock.group("minute")),
                    Integer.parseInt(clock.group("second")));
            long whole = date(group(clock, "date", "1970-01-01"))
                    .toEpochSecond(time, ZoneOffset.of(group(clock, "zone", "Z")));
            BigDecimal fraction = new BigDecimal("0." + group(clock, "fraction", "0"));
            return Optional.of(new ClockTime(BigDecimal.valueOf(whole).add(fraction), group(clock, "unread", "")));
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
