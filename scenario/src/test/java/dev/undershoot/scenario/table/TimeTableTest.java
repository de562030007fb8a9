package dev.undershoot.scenario.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.undershoot.scenario.ScenarioFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTableTest extends ScenarioFiles {
    private TimeTable table(String text, String... names) {
        return TimeTable.readPath(write("path.csv", text), List.of(names), Map.of());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,p\n0,1.5\n0.5,-2",
                "\uFEFFt,p\r\n0,1.5\r\n.5,−2e0\r\n\r\n",
                "sep=;\nt;p\n0;1,5\n0,5;-2\n;\n",
                "t\tp\n0\t1,5\n0,5\t-2\n",
                "\"t\",\"p\"\n\"0\",\"1,5\"\n\"0,5\",\"-2\"\n",
                "Path of p over t, \"final\n\nnote,p,,t\n\"a, \"\"b\"\"\nc\",1.5,,0\n\n12\" pipe,-2,7,0.5,\n",
                "# t p\n  0.0e+00   1.5\n# half way\n  5.0e-01  -2\n",
                " Time [s] | P (m)\n0 | 1.5\n0.5 | -2\n",
                "t;p_ref\ns;m\n0;1.5\n0.5;-2\n",
                "t [ms],p [mm]\n0,1500\n500,-2000\n",
                "t;p\n[ms];cm\n0;150\n500;-200\n",
                "T [MS],P [MM]\n0,1500\n500,-2000\n",
                "t;p\n-;-\n0;1.5\n0.5;-2\n",
                "t [s] p [mm]\n0 1500\n0.5 -2000\n",
                "time_ms,p in mm\n0,1500\n500,-2000\n",
                "t/µs,p_mm,p\n0,9,1.5\n500000,9,-2\n",
                "t,p\n0,1.5\n0.5,-2\n0.5,-2\n",
                "t,p\n23:59:58.75,1.5\n23:59:59.25,-2\n",
                "timestamp,p\n2026-12-31 23:59:59.75,1.5\n2027-01-01T01:00:00.25+01:00,-2\n",
                "t;p\n31.12.2026 23:59:59,75;1,5\n1.1.2027 00:00:00,25;-2\n",
                "t,p\n2026/02/28 23:59:59.75,1.5\n2026/3/1 0:00:00.25,-2\n",
                "T,t,P,p\n9,0,9,1.5\n9,0.5,9,-2\n"
            })
    void everyOrdinaryFormGivesTheSameValues(String text) {
        TimeTable table = table(text, "p");

        assertThat(table.times()).containsExactly(0, 0.5);
        assertThat(table.columns().get("p")).containsExactly(1.5, -2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,1\\n1,2                 | 1:1: the table has no header
            t,q\\n0,1\\n1,2           | 1:1: the table has no column 'p'
            t,p,p\\n0,1,1\\n1,2,2     | 1:5: two columns stand for 'p'
            t [mm],p\\n0,1\\n1,2      | 1:1: 'mm' is not a unit of time
            t,p [counts]\\n0,1\\n1,2  | 1:3: the column 'p' has the unknown unit 'counts'
            t,p [mm]\\ns,cm\\n0,1\\n1,2 | 2:3: the column 'p' has another unit in its title
            t,p\\n1700000000000,1\\n1700000000001,2 | 2:1: the time '1700000000000' cannot be in seconds
            t,p\\n12:00:00,1\\n5,2    | 3:1: '5' is not a clock time
            t,p\\n05/03/2024 23:59:59,1\\n06/03/2024 00:00:00,2 | 3:1: the date changes in '06/03/2024 00:00:00'
            t,p\\n07:10.5,1\\n07:11.5,2 | 2:1: '07:10.5' is not a clock time in a form
            t,p\\n45356.58831,1\\n45356.58843,2 | 2:1: the times look like a spreadsheet's dates
            t,p\\ns,yd\\n0,1\\n1,2    | 2:3: the column 'p' has the unknown unit 'yd'
            t,p\\n0,1\\n0,5,2         | 3:1: this row has 3 cells
            t [s] p [m]\\n0 1 2\\n    | 2:1: this row has 3 cells, and the header has 2
            t,p\\n0,1\\n1,\\n2,3      | 3:1: the column 'p' needs a number here, not an empty cell
            t,p\\n0,1\\n#N/A,2\\n2,3  | 3:1: the column 't' needs a number here, not '#N/A'
            t,p\\n0,1\\n1,NaN         | 3:3: the column 'p' needs a number
            t;p\\n0;1\\n1;1.234,5     | 3:3: the column 'p' needs a number
            t;p\\n0,5;1\\n1;1.234     | 3:3: the table has both '0,5' and '1.234'
            t;p\\n0;1\\n1;1,234       | 3:3: the separator in '1,234' may be decimal or separate thousands
            t;p\\n0;1\\n1;1.234     | 3:3: the separator in '1.234' may be
            t,p\\n0,1\\n1,2\\n1,3     | 4:1: the times do not rise: 1 follows 1
            t,p\\n0,1                 | 1:1: the table has 1 row
            """)
    void whatIsUnclearIsRefused(String text, String expected) {
        assertThat(faults(() -> table(text.translateEscapes(), "p")))
                .first()
                .asString()
                .startsWith(expected);
    }

    @Test
    void namesThatDifferOnlyByCaseKeepTheirColumns() {
        TimeTable table = table("t,kp,Kp\n0,1,2\n1,3,4", "Kp", "kp");

        assertThat(table.columns().get("Kp")).containsExactly(2, 4);
        assertThat(faults(() -> table("t,KP\n0,1\n1,3", "Kp", "kp"))).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "deg, 0.017453292519943295",
        "°/s, 0.017453292519943295",
        "RPM, 0.10471975511965977",
        "mm/s^2, 1e-3",
        "N m, 1",
        "Nm, 1",
        "mN·m, 1e-3",
        "nm, 1e-9",
        "kN, 1e3",
        "in, 0.0254",
        "m/min, 0.016666666666666666"
    })
    void aUnitIsConverted(String unit, double factor) {
        assertThat(table("t,p [" + unit + "]\n0,0\n1,1", "p").columns().get("p")[1])
                .isCloseTo(factor, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0              | 2              | 2  | 0  |
            0.01           | 2              | 2  | 0.01 |
            1700000000.000 | 1700000001.001 | 2  | 0  | times count from the first row
            12:00:00       | 12:00:01       | 2  | 0  | times count from the first row
            3              | 4              | 5  | 3  | the path rests until then
            -1             | 1              | 2  | -1 | the rows before 0 are not tracked
            0              | 3              | 2  | 0  | the table goes on until 3
            """)
    void aTableThatDoesNotFitItsRunSaysSo(String first, String last, double duration, double start, String notice) {
        TimeTable table = table("t,p\n" + first + ",0\n" + last + ",1", "p").forRun(duration);

        assertThat(table.times()[0]).isEqualTo(start);
        assertThat(table.notices())
                .hasSize(notice == null ? 0 : 1)
                .allMatch(fault -> fault.cause().contains(notice));
    }

    @ParameterizedTest
    @CsvSource({
        "05/03/2024 14:07:10, 05/03/2024 14:08:11.5, 61.5",
        "3/14/24 11:59:59 AM, 3/14/24 12:00:01 PM, 2",
        "12:59:59 pm, 1:00:00 pm, 1",
        "12:00:00 AM, 1:00:00 AM, 3600",
        "14-Mar-2026 14:05:00, 14-Mar-2026 14:05:03, 3",
        "28.02.2026 23:59:59, 01.03.2026 00:00:01, 2"
    })
    void aDateInDoubtDoesNotMatterWhileItStaysTheSame(String first, String second, double between) {
        assertThat(table("t,p\n" + first + ",0\n" + second + ",1", "p").times()).containsExactly(0, between);
    }

    @Test
    void aClockKeepsItsLastDigit() {
        assertThat(table("t,p\n1700000000.000001,0\n1700000000.000003,1", "p").elapsed())
                .containsExactly(0, 2e-6);
        assertThat(table("t [ns],p\n1700000000000000001,0\n1700000000000000004,1", "p")
                        .elapsed())
                .containsExactly(0, 3e-9);
        assertThat(table("t [d],p\n45356.58831,0\n45356.58841,1", "p").elapsed())
                .containsExactly(0, 8.64);
    }

    @ParameterizedTest
    @CsvSource({"p, 1, 0, 0.2", "p, 1, 3.141592653589793, -0.9", "p [deg], 57.29577951308232, 0, 1.1"})
    void aWrappedAngleKeepsTurning(String title, double scale, double middle, double step) {
        StringBuilder text = new StringBuilder("t," + title + "\n");
        double[] angle = IntStream.range(0, 50).mapToDouble(i -> 1 + step * i).toArray();
        for (int i = 0; i < angle.length; i++) {
            text.append(i + "," + scale * (middle + Math.IEEEremainder(angle[i] - middle, 2 * Math.PI)) + "\n");
        }
        TimeTable table = table(text.toString(), "p");

        assertThat(table.columns().get("p")).containsExactly(angle, within(1e-12));
        assertThat(table.notices()).singleElement().asString().contains("jumps by a full turn");
    }

    @ParameterizedTest
    @CsvSource({"p, 0 0 6.283 6.283", "p, 0 4 0 4", "p, 0 1 5 6", "p, 0 4 8 12", "p [m], 2.9 3.1 -3 -2.8"})
    void aLargeStepThatIsMeantStays(String title, String column) {
        double[] values =
                Stream.of(column.split(" ")).mapToDouble(Double::parseDouble).toArray();
        String rows =
                IntStream.range(0, 4).mapToObj(i -> "\n" + i + "," + values[i]).collect(Collectors.joining());

        assertThat(table("t," + title + rows, "p").columns().get("p")).containsExactly(values);
    }

    @Test
    void aLogHasSomeOfTheColumnsAndMayHaveGaps() {
        Path log = write("log.csv", """
                Zeit,a,a_measured,b_ref,der(a) [deg/s],der(b),volts,u
                0,9,3.0,9,180,1,3.0,9
                1,9,3.1,9,,2,3.1,9
                2,9,NaN,9,0,3,-3.0,9
                3,9,-3.0,9,0,4,-2.9,9
                """);
        Map<String, double[]> columns = TimeTable.readLog(
                        log, List.of("a", "b"), List.of("der(a)", "der(b)", "u"), Map.of("t", "Zeit", "u", "volts"))
                .columns();

        assertThat(columns).containsOnlyKeys("a", "der(a)", "der(b)", "u");
        assertThat(Arrays.toString(columns.get("a"))).isEqualTo("[3.0, 3.1, NaN, " + (2 * Math.PI - 3) + "]");
        assertThat(columns.get("der(a)")[0]).isEqualTo(Math.PI);
        assertThat(columns.get("der(a)")[1]).isNaN();
        assertThat(columns.get("u")).containsExactly(3, 3.1, -3, -2.9);
        assertThat(faults(() -> TimeTable.readLog(log, List.of("x"), List.of(), Map.of("t", "Zeit"))))
                .singleElement()
                .asString()
                .contains("none of the columns x");
    }

    @ParameterizedTest
    @CsvSource({
        "enc [deg], enc, 3.141592653589793",
        "enc [deg], enc [deg], 3.141592653589793",
        "enc_mm, enc_mm, 0.18",
        "enc (left), enc (left), 180",
        "data[2], data[2], 180"
    })
    void aColumnThatTheUserNamesKeepsTheUnitOfItsTitle(String title, String given, double expected) {
        Path log = write("log.csv", "stamp_ms," + title + "\n0,0\n500,180\n");
        TimeTable table = TimeTable.readLog(log, List.of("a"), List.of(), Map.of("t", "stamp_ms", "a", given));

        assertThat(table.times()).containsExactly(0, 0.5);
        assertThat(table.columns().get("a")).containsExactly(new double[] {0, expected}, within(1e-15));
    }
}
