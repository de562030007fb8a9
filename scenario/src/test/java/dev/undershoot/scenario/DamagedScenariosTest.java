package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.scenario.table.TimeTable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever a scenario or a table holds, reading gives a value or faults with places. */
class DamagedScenariosTest extends ScenarioFiles {
    private static final Pattern PIECE = Pattern.compile("[\\[{][^\\[\\]{}]*[\\]}]|[\\w.%]+|[;,\n]");
    private static final List<String> SLIPS = List.of(
            "", "[]", "{}", "[[]]", "~", "0", "-1", "1e308", "-1e308", "t", "x", "[1, 2]", "\"", ";", "#", "1,5", "\n");

    @Test
    void scenarios() {
        String exosystem =
                "reference: {space: task, exosystem: {A: [[0, 1], [-1, 0]], C: [[1, 0], [0, 1]], w0: [0, 1]}}\n";
        String other = TRACKING.replaceFirst("(?s)reference:.*(?=feedforward)", exosystem);
        Random random = new Random(6);
        for (int i = 0; i < 400; i++) {
            String text = damaged(i % 2 == 0 ? TRACKING : other, random);
            check(text, () -> assertThat(read(text).model().coordinates()).hasSize(2));
        }
    }

    @Test
    void tables() {
        Random random = new Random(7);
        for (int i = 0; i < 600; i++) {
            String text = damaged(damaged("Title\nt;\"p\";note\n0;1,5;a\n0,5;-2;b\n1;3;\n", random), random);
            check(text, () -> {
                TimeTable table = TimeTable.readPath(write("path.csv", text), List.of("p"), Map.of());
                assertThat(table.times()).as(text).isSorted().doesNotContain(Double.NaN);
                assertThat(table.columns().get("p"))
                        .as(text)
                        .hasSameSizeAs(table.times())
                        .doesNotContain(Double.NaN);
            });
        }
    }

    private static String damaged(String text, Random random) {
        List<MatchResult> pieces = PIECE.matcher(text).results().toList();
        MatchResult piece = pieces.get(random.nextInt(pieces.size()));
        String slip = SLIPS.get(random.nextInt(SLIPS.size()));
        boolean inside = piece.group().length() > 2 && piece.group().contains(" ") && random.nextBoolean();
        String change = inside ? piece.group().charAt(0) + damaged(piece.group().substring(1), random) : slip;
        return text.substring(0, piece.start()) + change + text.substring(piece.end());
    }

    private static void check(String text, Runnable reading) {
        assertThat(faults(reading)).as(text).allMatch(fault -> fault.matches("(?s)[1-9]\\d*:[1-9]\\d*: .+"));
    }
}
