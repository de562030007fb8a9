package dev.undershoot.cli.command;

import dev.undershoot.cli.console.SweepSummary;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.report.SweepReport;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.robustness.Tuning;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = {
            "Tune the feedback for 'uncertain', 'limits' and 'accuracy'.",
            "Minimises the worst cumulative error, checks the choice on fresh plants and prints a 'feedback' block to"
                    + " paste. Writes that to feedback.yaml, and the check to tune.html and tune.csv. The scenario is"
                    + " never changed."
        },
        footer = {"  undershoot tune arm.scenario.yaml", "  undershoot tune arm.scenario.yaml --generations 150"})
final class TuneCommand extends ScenarioCommand {
    private static final String BLOCK = "feedback.yaml";
    private static final String PAGE = "tune.html";
    private static final String TABLE = "tune.csv";
    private static final List<String> FILES = List.of(BLOCK, PAGE, TABLE);

    @Option(names = "--generations", paramLabel = "N", description = "How long the search goes on. Default: 50.")
    private int generations = 50;

    @Mixin
    private SweepFlags sampling = new SweepFlags();

    TuneCommand() {
        super("tune", FILES);
    }

    @Override
    int carryOut(Scenario scenario, ResultFolder folder) {
        folder.claim(FILES);
        console().warn(scenario.notices());
        SweepResult check = SweepFlags.blamingFlags(() -> new Tuning(prepare(scenario), scenario.uncertainty())
                .generations(generations)
                .seed(sampling.seed)
                .threads(sampling.threads)
                .progress((done, total) -> console().progress("Tuning", done, total))
                .run());
        String block = check.rig().controlDesign().orElseThrow().yaml();
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        files.put(BLOCK, out -> out.write(block));
        files.put(PAGE, out -> out.write(SweepReport.ofTuning(check, scenario.model())));
        files.put(TABLE, check::writeCsv);
        deliver(
                "The tuned design, checked on plants that it was not tuned on.\n" + new SweepSummary(check).text()
                        + "\nTo use the design, paste this into the scenario:\n\n" + block,
                folder,
                files);
        return ExitStatus.DONE;
    }
}
