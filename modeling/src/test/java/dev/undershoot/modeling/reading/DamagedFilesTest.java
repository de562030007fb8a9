package dev.undershoot.modeling.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.undershoot.modeling.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever a file holds, reading gives a whole model or faults with places. */
class DamagedFilesTest {
    private static final String EVERY_KEY = ModelFiles.PENDULUM.replace("inputs", """
              top:
                parent: arm
                joint: &j {type: planar, coordinates: [a, b, c], axis: [0, 1, 1], damping: [1, 2, 3]}
                inertia: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
            coordinates: {q: 1, a: 0, b: 0, c: 0}
            let: {w: der(q)*u}
            loops: [{type: revolute, from: top, to: world.origin, axis: z}]
            contacts: [{type: no_slip, point: top.com, direction: y}]
            forces: [{type: torque, body: top, value: [0, 0, w], frame: body}]
            constraints: [a - b]
            task_space: {r: 2*y}
            internal_coordinates: [c]
            drawing: [[[0, 0, 0], [a, b, 0]]]
            inputs""");
    private static final String EQUATIONS = """
            coordinates: [x, z]
            equations: {mass: [[1, 0], [0, 1]], forces: [-x, u]}
            inputs: {u: {x: 1}}
            """;
    private static final List<String> SPLINTERS = List.of(
            "",
            "",
            "[]",
            "{}",
            "[[]]",
            "~",
            "''",
            "*j",
            "&j ",
            "<<",
            "? ",
            "- ",
            "\n",
            "\t",
            "\"",
            "\\",
            "!",
            "|",
            "%",
            "0",
            "-1",
            "🙂",
            "world",
            "&#0;",
            "]]>",
            "<!--",
            "\"\\UFFFFFFFF\"");

    @Property(seed = "4", tries = 1000)
    void modelFiles(@ForAll long seed) throws IOException {
        check(".model.yaml", damaged(seed % 4 == 0 ? EQUATIONS : EVERY_KEY, new Random(seed)));
    }

    @Property(seed = "5", tries = 300)
    void urdfFiles(@ForAll long seed) throws IOException {
        check(".urdf", damaged(UrdfTest.ARM, new Random(seed)));
    }

    private static String damaged(String text, Random random) {
        List<String> words = new ArrayList<>(List.of(text.split("\\b|(?<=[\\]}\"])|(?=[\\[{\"])")));
        for (int i = random.nextInt(3); i >= 0; i--) {
            List<String> source = random.nextBoolean() ? SPLINTERS : words;
            words.set(random.nextInt(words.size()), source.get(random.nextInt(source.size())));
        }
        return String.join("", words);
    }

    private static void check(String ending, String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile("damaged", ending), text);
        try {
            assertThat(ModelReader.read(file).toString()).as(text).doesNotContain("name=?", "name=,", "body=,");
        } catch (InputException e) {
            assertThat(e.faults())
                    .as(text)
                    .isNotEmpty()
                    .allMatch(fault -> fault.position().line() > 0);
        } finally {
            Files.delete(file);
        }
    }
}
