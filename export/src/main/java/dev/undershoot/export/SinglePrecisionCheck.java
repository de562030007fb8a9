package dev.undershoot.export;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.runtime.NoSolutionException;
import dev.undershoot.runtime.linalg.Vectors;
import dev.undershoot.runtime.simulation.OutputError;
import dev.undershoot.runtime.simulation.Run;
import dev.undershoot.runtime.simulation.SensorController;
import dev.undershoot.runtime.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * Runs a scenario under its controller as compiled in single precision, and compares that with double precision. The
 * loop is closed, since a controller by itself may be unstable, and a replay would then blame it for any rounding.
 */
final class SinglePrecisionCheck {
    /** With encoders, any change of rounding gives another run of the same kind, whose figures differ by less than this. */
    private static final double FACTOR = 1.5;

    /** An error below this share of the move is beyond what sensors resolve, unless the scenario's accuracy asks for it. */
    private static final double NEGLIGIBLE_ERROR = 1e-4;

    /** Chatter below this share of an input's peak is beyond what a drive's converter resolves. */
    private static final double NEGLIGIBLE_CHATTER = 1e-3;

    private SinglePrecisionCheck() {}

    static InputException needsCompiler() {
        return new InputException(
                Position.NOWHERE,
                "Single precision is checked by running the exported C, and no C compiler for this computer was found",
                HostCompiler.REMEDY);
    }

    /**
     * Returns a sentence on how single precision fared.
     *
     * @throws NoSolutionException if it would not do
     */
    static String require(TriedLaw tried, CSource source, HostCompiler compiler) {
        try (ScratchFolder folder = new ScratchFolder(PipedController.files(source));
                PipedController compiled =
                        new PipedController(List.of(compiler.program(folder).toString()))) {
            return compare(
                    new Measured(tried, compiled),
                    new Measured(tried, tried.law().controller()::step),
                    tried);
        } catch (UncheckedIOException e) {
            throw compiler.failed(Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw compiler.failed(e);
        }
    }

    private static String compare(Measured single, Measured exact, TriedLaw tried) {
        if (exact.run.ok() && !single.run.ok()) {
            throw refusal("the run is no longer ok, but " + single.run.status().label() + ": " + single.run.headline());
        }
        for (int i = 0; i < exact.run.tracking().size(); i++) {
            OutputError error = exact.run.tracking().get(i);
            double peak = single.run.tracking().get(i).peak();
            // Where nothing moves, the error is taken as a share of a metre or a radian.
            if (peak > FACTOR * error.peak() + NEGLIGIBLE_ERROR * (error.move() > 0 ? error.move() : 1)) {
                throw refusal(error.output() + " is off by up to " + against(peak, error.peak()));
            }
        }
        List<String> inputs = tried.law().model().signature().inputs();
        double largestInput = Vectors.largest(exact.run.peakInput());
        for (int i = 0; i < inputs.size(); i++) {
            double size = Math.max(exact.run.peakInput()[i], 0.1 * largestInput);
            if (single.chatter(i) > FACTOR * exact.chatter(i) + NEGLIGIBLE_CHATTER * size) {
                throw refusal(inputs.get(i) + " chatters by " + against(single.chatter(i), exact.chatter(i)));
            }
        }
        return "Single precision will do: in the scenario's run, the largest error is "
                + against(
                        single.run.peakError().orElseThrow(),
                        exact.run.peakError().orElseThrow());
    }

    private static String against(double single, double exact) {
        return Text.rounded(single, 3) + ", against " + Text.rounded(exact, 3) + " in double precision";
    }

    private static NoSolutionException refusal(String cause) {
        return new NoSolutionException("Single precision would not do: " + cause + ". Export in double precision. Or"
                + " lower the gains, as listing the sensors under 'hardware' does, and measure each coordinate from a"
                + " point near its motion");
    }

    /** A run, with its commands watched at every step: its samples may lie many periods apart. */
    private static final class Measured {
        private final Run run;
        private final double[] previous;
        private final double[] change;
        private final double[] squares;
        private int steps;

        Measured(TriedLaw tried, SensorController controller) {
            previous = new double[tried.run().peakInput().length];
            change = new double[previous.length];
            squares = new double[previous.length];
            SensorController watched = (t, readings, u) -> {
                boolean well = controller.step(t, readings, u);
                if (t <= tried.law().duration()) {
                    note(u);
                }
                return well;
            };
            run = tried.rig().run(watched, tried.rig().plant());
        }

        /** Returns the size of the white noise that would give an input's second differences. */
        double chatter(int input) {
            return Math.sqrt(squares[input] / (6 * Math.max(1, steps - 2)));
        }

        private void note(double[] u) {
            for (int i = 0; i < u.length; i++) {
                double bend = u[i] - previous[i] - change[i];
                squares[i] += steps >= 2 ? bend * bend : 0;
                change[i] = u[i] - previous[i];
                previous[i] = u[i];
            }
            steps++;
        }
    }
}
