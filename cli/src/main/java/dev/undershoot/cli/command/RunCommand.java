package dev.undershoot.cli.command;

import dev.undershoot.cli.console.RunSummary;
import dev.undershoot.cli.files.ResultFolder;
import dev.undershoot.report.LivePage;
import dev.undershoot.report.RunReport;
import dev.undershoot.runtime.experiment.Experiment;
import dev.undershoot.runtime.experiment.Mode;
import dev.undershoot.runtime.experiment.Outcome;
import dev.undershoot.runtime.text.AtomicFile;
import dev.undershoot.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Invert the model, design the feedback and simulate.",
            "Prints a summary, and writes report.html, summary.json, a CSV file for each run, inverse.csv and the stored law controller.law."
        },
        footer = {"  undershoot run arm.scenario.yaml", "  undershoot run arm.scenario.yaml --set m3=4.1 --out heavy"})
final class RunCommand extends ScenarioCommand {
    private static final String REPORT = "report.html";
    private static final String SUMMARY = "summary.json";
    private static final String LAW = "controller.law";
    private static final String INVERSE = "inverse.csv";

    @Option(names = "--watch", description = "Do it again at each save, until Ctrl-C. An open page refreshes itself.")
    private boolean watch;

    RunCommand() {
        super("run", fileNames());
    }

    @Override
    boolean watches() {
        return watch;
    }

    @Override
    int carryOut(Scenario scenario, ResultFolder folder) {
        folder.claim(List.of(REPORT, SUMMARY));
        Experiment experiment = experiment(scenario);
        console().status("Inverting and designing");
        Outcome outcome = experiment.attempt(rig -> {
            console().status("Simulating");
            rig.controlDesign().ifPresent(design -> meanwhile(design::margins));
        });

        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        Supplier<String> html = () -> RunReport.html(outcome, scenario.model(), scenario.plantModel());
        Optional<LivePage> live = watch ? Optional.of(LivePage.of(html.get(), REPORT)) : Optional.empty();
        files.put(REPORT, out -> out.write(live.map(LivePage::html).orElseGet(html)));
        files.put(SUMMARY, out -> out.write(outcome.summaryJson()));
        outcome.runs().forEach((mode, run) -> files.put(csv(mode), run.trajectory()::writeCsv));
        outcome.inverseTrajectory().ifPresent(inverse -> files.put(INVERSE, inverse::writeCsv));
        outcome.rig().law().ifPresent(law -> files.put(LAW, out -> out.write(law.text())));
        RunSummary summary = new RunSummary(outcome);
        deliver(summary.text(), folder, files);
        live.ifPresent(page -> announce(page, folder.path().resolve(REPORT)));
        summary.failures().forEach(console()::tell);
        return outcome.ok() ? ExitStatus.DONE : ExitStatus.NO_SOLUTION;
    }

    private static List<String> fileNames() {
        List<String> names = new ArrayList<>(List.of(REPORT, SUMMARY, INVERSE, LAW));
        Stream.of(Mode.values()).map(RunCommand::csv).forEach(names::add);
        return names;
    }

    private static String csv(Mode mode) {
        return mode.label() + ".csv";
    }
}
