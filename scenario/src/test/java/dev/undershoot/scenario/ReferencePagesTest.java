package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.undershoot.modeling.reading.ModelReader;
import dev.undershoot.modeling.source.Limits;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Keeps the readers, the schemas and the reference pages in step. */
class ReferencePagesTest extends ScenarioFiles {
    private static final Path SAMPLES = ROOT.resolve("samples/src/main/models");
    private static final Pattern KEY_ROW = Pattern.compile("(?m)^\\| `(\\w+)` \\|([^|\n]*\\|){4}$");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```yaml\n(?:# (\\S+\\.yaml)\n)?(.*?)```");

    /** What the reader needs beside a key before it looks at the choice. */
    private static final Map<String, String> CONTEXT = Map.of("frame", ", type: force", "base", "\nurdf: arm.urdf");

    @BeforeEach
    void writeARobot() {
        write("arm.urdf", """
                <robot name="arm"><link name="base"/><link name="upper"/><link name="forearm"/>
                  <joint name="shoulder" type="continuous"><parent link="base"/><child link="upper"/></joint>
                  <joint name="elbow" type="continuous"><parent link="upper"/><child link="forearm"/></joint>
                </robot>""");
    }

    /** The reader lists what it accepts in its answer to a word that is like none of it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model    | Top level   |             | ZZZ: 1
            model    | Bodies      | body        | bodies: {a: {ZZZ: 1}}
            model    | Joints      | joint       | bodies: {a: {joint: {ZZZ: 1}}}
            model    | World       | world       | {bodies: {}, world: {ZZZ: 1}}
            model    | Loops       | loop        | {bodies: {}, loops: [{ZZZ: 1}]}
            model    | Contacts    | contact     | {bodies: {}, contacts: [{ZZZ: 1}]}
            model    | Forces      | force       | {bodies: {}, forces: [{ZZZ: 1}]}
            model    | Lagrangian  | lagrangian  | {coordinates: [x], lagrangian: {ZZZ: 1}}
            model    | Equations   | equations   | {coordinates: [x], equations: {ZZZ: 1}}
            scenario | Top level   |             | ZZZ: 1
            scenario | Initial     | initial     | initial: {ZZZ: 1}
            scenario | Reference   | reference   | reference: {ZZZ: 1}
            scenario | Waypoints   | waypoint    | reference: {waypoints: [{ZZZ: 1}]}
            scenario | Exosystem   | exosystem   | reference: {exosystem: {ZZZ: 1}}
            scenario | Feedforward | feedforward | feedforward: {ZZZ: 1}
            scenario | Boundary    | boundary    | feedforward: {boundary: {ZZZ: 1}}
            scenario | Feedback    | feedback    | feedback: {ZZZ: 1}
            scenario | Hardware    | hardware    | hardware: {ZZZ: 1}
            scenario | Sensors     | sensor      | hardware: {sensors: {x: {ZZZ: 1}}}
            scenario | Actuators   | actuator    | hardware: {actuators: {u: {ZZZ: 1}}}
            scenario | Funnels     | funnel      | feedback: {funnels: [{ZZZ: 1}]}
            """)
    void allHaveTheSameKeysAndChoices(String kind, String heading, String definition, String probe) throws IOException {
        JSONObject schema = schema(kind);
        JSONObject properties = (definition == null
                        ? schema
                        : schema.getJSONObject("definitions").getJSONObject(definition))
                .getJSONObject("properties");
        String section = page(kind + "-file").split("# " + heading + "\n")[1].split("\n#")[0];
        List<MatchResult> rows = KEY_ROW.matcher(section).results().toList();

        List<String> keys = offered(kind, probe);

        assertThat(properties.keySet()).containsExactlyInAnyOrderElementsOf(keys);
        assertThat(rows).map(row -> row.group(1)).containsExactlyInAnyOrderElementsOf(keys);
        for (MatchResult row : rows) {
            JSONObject property = properties.getJSONObject(row.group(1));
            if (property.has("enum") && !row.group(1).equals("format")) {
                String entry = row.group(1) + ": ZZZ" + CONTEXT.getOrDefault(row.group(1), "");
                List<String> choices = offered(kind, probe.replace("ZZZ: 1", entry));
                assertThat(property.getJSONArray("enum").toList()).isEqualTo(choices);
                assertThat(row.group()).contains("| `" + String.join("`, `", choices) + "` |");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-file", "scenario-file", "limits", "tutorial"})
    void everyExampleIsReadAndFitsItsSchema(String name) throws IOException {
        Files.copy(SAMPLES.resolve("cart-pole.model.yaml"), folder.resolve("cart-pole.model.yaml"));
        List<MatchResult> examples = EXAMPLE.matcher(page(name)).results().toList();

        assertThat(examples).isNotEmpty();
        for (MatchResult example : examples) {
            Path file = write(example.group(1) == null ? "example.yaml" : example.group(1), example.group(2));
            assertThat(faults(() -> readAny(file))).as(example.group(2)).isEmpty();
            validate(file);
        }
    }

    @Test
    void theSchemasAcceptEverySampleAndRefuseSlips() throws IOException {
        try (Stream<Path> files = Files.walk(SAMPLES)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
                validate(file);
            }
        }
        validate(write("s.scenario.yaml", TRACKING));
        for (String slip : List.of(MASSES.replace(", axis: x", ""), MASSES.replace("prismatic", "fixed"))) {
            assertThatThrownBy(() -> validate(write("m.model.yaml", slip))).isInstanceOf(ValidationException.class);
        }
    }

    @Test
    void theLimitsPageStatesEveryLimitOfReading() throws IOException, IllegalAccessException {
        for (Field limit : Limits.class.getFields()) {
            String figure = String.format(Locale.ROOT, "%,d", limit.getInt(null));
            assertThat(page("limits")).as(limit.getName()).containsPattern("(?<![\\d,])" + figure + "(?!,?\\d)");
        }
    }

    private List<String> offered(String kind, String probe) {
        String text = kind.equals("model") && probe.startsWith("ZZZ") ? probe + "\nbodies: {}" : probe;
        String answer = faults(() -> readAny(write("probe." + kind + ".yaml", text))).stream()
                .filter(fault -> fault.contains("'ZZZ'"))
                .findFirst()
                .orElseThrow();
        return Arrays.asList(answer.split("Choose from ")[1].split(", "));
    }

    private static void readAny(Path file) {
        if (Scenario.isScenario(file)) {
            Scenario.read(file, Map.of());
        } else {
            ModelReader.read(file);
        }
    }

    private static void validate(Path file) throws IOException {
        Object data = new Load(
                        LoadSettings.builder().setSchema(new CoreSchema()).build())
                .loadFromString(Files.readString(file));
        SchemaLoader.load(schema(Scenario.isScenario(file) ? "scenario" : "model"))
                .validate(JSONObject.wrap(data));
    }

    private static JSONObject schema(String kind) throws IOException {
        return new JSONObject(Files.readString(ROOT.resolve("schemas/" + kind + ".schema.json")));
    }

    private static String page(String name) throws IOException {
        return Files.readString(ROOT.resolve("docs/" + name + ".md"));
    }
}
