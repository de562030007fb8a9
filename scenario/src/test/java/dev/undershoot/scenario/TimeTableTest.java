package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTableTest extends ScenarioFiles {
    private TimeTable table(String text, String... names) {
        return TimeTable.read(write("path.csv", text), List.of(names), Map.of());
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
            t [ms],p\\n0,1\\n1,2      | 1:1: the column 't [ms]' is not in s
            t,p\\ns,deg\\n0,1\\n1,2   | 2:1: the column 't' needs a number
            t,p\\n0,1\\n0,5,2         | 3:1: this row has 3 cells
            t [s] p [m]\\n0 1 2\\n    | 2:1: this row has 3 cells, and the header has 4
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
}
