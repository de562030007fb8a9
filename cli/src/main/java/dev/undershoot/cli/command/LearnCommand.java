package dev.undershoot.cli.command;

import dev.undershoot.cli.console.LearningSummary;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.report.LearnReport;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.identification.MotionLog;
import dev.undershoot.runtime.learning.Learning;
import dev.undershoot.runtime.learning.LearningResult;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "learn",
        description = {
            "Improve a repeated move from its measured error.",
            "Writes move.correction, for the scenario's feedforward.correction, and learn.html and learn.json."
        },
        footer = {
            "  undershoot learn arm.scenario.yaml --trials 10",
            "  undershoot learn arm.scenario.yaml trial1.csv --out trial1"
        })
final class LearnCommand extends ScenarioCommand {
    private static final String CORRECTION = "move.correction";
    private static final String PAGE = "learn.html";
    private static final String RESULT = "learn.json";
    private static final List<String> FILES = List.of(CORRECTION, PAGE, RESULT);
    private static final int USUAL_TRIALS = 10;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "LOG",
            description = "One trial on the machine, under this scenario's controller and correction.")
    private @Nullable Path log;

    @Option(names = "--trials", paramLabel = "N", description = "Without a log: how many to simulate. Default: 10.")
    private @Nullable Integer trials;

    @Mixin
    private ColumnFlags columns = new ColumnFlags();

    LearnCommand() {
        super("learn", FILES);
    }

    @Override
    int carryOut(Scenario scenario, ResultFolder folder) {
        if (log != null && trials != null) {
            throw new InputException(
                    Position.of("--trials"), "trials are simulated, and a log was given", "Give one or the other");
        }
        folder.claim(FILES);
        console().warn(scenario.notices());
        Optional<MotionLog> recorded =
                Optional.ofNullable(log).map(file -> columns.read(file, load(scenario.model()), console()));
        Learning learning = new Learning(prepare(scenario))
                .progress((done, total) -> console().progress("Learning", done, total));
        LearningResult result = learn(learning, recorded);
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        result.correction().ifPresent(correction -> files.put(CORRECTION, out -> out.write(correction.text())));
        files.put(PAGE, out -> out.write(LearnReport.html(result, scenario.model())));
        files.put(RESULT, out -> out.write(result.json()));
        deliver(LearningSummary.text(result, CORRECTION), folder, files);
        return result.stopped() ? ExitStatus.NO_SOLUTION : ExitStatus.DONE;
    }

    /** A fault of the log or of the count has no place in the scenario. */
    private LearningResult learn(Learning learning, Optional<MotionLog> recorded) {
        try {
            return recorded.map(learning::from)
                    .orElseGet(() -> learning.simulate(trials == null ? USUAL_TRIALS : trials));
        } catch (SetupException refusal) {
            if (!List.of("log", "trials").contains(refusal.setting())) {
                throw refusal;
            }
            Position place = Position.of(log == null ? "--trials" : log.toString());
            throw new InputException(place, String.valueOf(refusal.getMessage()), "");
        }
    }
}
