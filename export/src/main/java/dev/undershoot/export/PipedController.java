package dev.undershoot.export;

import dev.undershoot.runtime.simulation.SensorController;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An exported controller that runs in a process of its own, so that a simulation can close the loop around it. */
final class PipedController implements SensorController, Closeable {
    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    /** Starts a program that was built from {@link #files}. */
    PipedController(List<String> command) throws IOException {
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        requests = process.outputWriter(StandardCharsets.US_ASCII);
        answers = process.inputReader(StandardCharsets.US_ASCII);
    }

    /** Returns the controller's files, and a main function for them. */
    static Map<String, String> files(CSource controller) {
        Map<String, String> files = new HashMap<>(controller.files());
        files.put("pipe-main.c", controller.fill("c/pipe.c"));
        return files;
    }

    /** The controller keeps its own time. */
    @Override
    public boolean step(double t, double[] readings, double[] u) {
        return status(readings, u) == 0;
    }

    /** Takes a step, and returns what the C function returned. */
    int status(double[] readings, double[] u) {
        try {
            requests.write(
                    Arrays.stream(readings).mapToObj(Double::toString).collect(Collectors.joining(" ", "", "\n")));
            requests.flush();
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException("the compiled controller has stopped");
            }
            String[] words = answer.split(" ", -1);
            Arrays.setAll(u, i -> Double.parseDouble(words[i + 1]));
            return Integer.parseInt(words[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
