package dev.undershoot.cli.command;

import dev.undershoot.cli.console.SweepSummary;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.report.SweepReport;
import dev.undershoot.runtime.experiment.Rig;
import dev.undershoot.runtime.robustness.Sweep;
import dev.undershoot.runtime.robustness.SweepResult;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = {
            "Run a scenario on many plants within 'uncertain'.",
            "Repeats the scenario's first run, and writes sweep.html and sweep.csv. A plant that fails is a result."
        },
        footer = {"  undershoot sweep arm.scenario.yaml", "  undershoot sweep arm.scenario.yaml --samples 1000 --seed 7"
        })
final class SweepCommand extends ScenarioCommand {
    private static final String PAGE = "sweep.html";
    private static final String TABLE = "sweep.csv";
    private static final List<String> FILES = List.of(PAGE, TABLE);

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "The number of plants, corners included. Default: 256.")
    private int samples = 256;

    @Mixin
    private SweepFlags sampling = new SweepFlags();

    SweepCommand() {
        super("sweep", FILES);
    }

    @Override
    int carryOut(Scenario scenario, ResultFolder folder) {
        folder.claim(FILES);
        console().warn(scenario.notices());
        Rig rig = prepare(scenario);
        // After the sweep, the summary's margins would keep one core busy and the others idle.
        rig.controlDesign().ifPresent(design -> meanwhile(design::margins));
        SweepResult result = SweepFlags.blamingFlags(() -> new Sweep(rig, scenario.uncertainty())
                .samples(samples)
                .seed(sampling.seed)
                .threads(sampling.threads)
                .progress((done, total) -> console().progress("Sweeping", done, total))
                .run());
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        files.put(PAGE, out -> out.write(SweepReport.html(result, scenario.model())));
        files.put(TABLE, result::writeCsv);
        deliver(new SweepSummary(result).text(), folder, files);
        return ExitStatus.DONE;
    }
}
