package dev.undershoot.benchmarks;

import dev.undershoot.benchmarks.command.CommandRows;
import dev.undershoot.benchmarks.command.WatchRows;
import dev.undershoot.benchmarks.control.ControlRows;
import dev.undershoot.benchmarks.control.IdentificationRows;
import dev.undershoot.benchmarks.dynamics.DerivationRows;
import dev.undershoot.benchmarks.dynamics.DynamicsRows;
import dev.undershoot.benchmarks.export.ExportRows;
import dev.undershoot.benchmarks.feedforward.FeedforwardRows;
import dev.undershoot.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen rows and prints one table. */
@Command(
        name = "benchmarks/run",
        description = "Runs Undershoot and its peers side by side, checks that their answers agree, and prints ratios.",
        footer =
                "%nExits with 1 if answers disagree or a row of ours fails. A missed target or a missing peer is shown in the table.")
public final class Benchmarks implements Callable<Integer> {
    private enum Row {
        DYNAMICS,
        LARGE,
        DERIVATION,
        SCALING,
        EXPERIMENT,
        COMMAND,
        WATCH,
        STEP,
        EXPORT,
        HORIZON,
        FEEDFORWARD,
        IDENTIFY,
        SWEEP,
        TUNE
    }

    @Option(
            names = "--urdf",
            paramLabel = "DIR",
            description =
                    "The folder with iiwa14_no_collision.urdf, ur5_robot.urdf, panda.urdf and talos_reduced.urdf.")
    private @Nullable Path urdf;

    @Option(
            names = "--against",
            paramLabel = "DIR",
            description = "Another checkout, whose commands are timed in turns with ours.")
    private @Nullable Path against;

    @Option(names = "--quick", description = "Short rounds and small cases, with no SymPy: a check, not a result.")
    private boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}, in any case; all if none is given.")
    private final List<Row> rows = new ArrayList<>();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Bench bench = new Bench(Path.of(System.getProperty("undershoot.root")), urdf, quick);
        bench.table().begin();
        for (Row row : rows.isEmpty() ? List.of(Row.values()) : rows) {
            try {
                run(row, bench);
            } catch (IOException e) {
                bench.table().fail(row.name().toLowerCase(Locale.ROOT), String.valueOf(e.getMessage()));
            }
        }
        return bench.table().end() ? 0 : 1;
    }

    private void run(Row row, Bench bench) throws IOException {
        switch (row) {
            case DYNAMICS -> new DynamicsRows(bench).run();
            case LARGE -> new DynamicsRows(bench).runLarge();
            case DERIVATION -> new DerivationRows(bench).againstSympy();
            case SCALING -> new DerivationRows(bench).scaling();
            case EXPERIMENT -> new ControlRows(bench).experiment();
            case COMMAND -> new CommandRows(bench, against).run();
            case WATCH -> WatchRows.run(bench);
            case STEP -> {
                ControlRows rows = new ControlRows(bench);
                rows.step();
                rows.lawStep();
            }
            case EXPORT -> new ExportRows(bench).run();
            case HORIZON -> new ControlRows(bench).horizon();
            case FEEDFORWARD -> FeedforwardRows.run(bench);
            case IDENTIFY -> IdentificationRows.run(bench);
            case SWEEP -> new ControlRows(bench).sweep();
            case TUNE -> new ControlRows(bench).tune();
        }
    }
}
