package dev.undershoot.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.identification.MotionLog;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogFileTest extends ScenarioFiles {
    @Test
    void wrappedCoordinatesAndOutputsStartInTheTurnOfTheModelsGuess() {
        write("m.model.yaml", """
                coordinates: {theta: 6}
                lagrangian: {kinetic: der(theta)^2/2}
                outputs: {y: theta}
                """);
        Mechanism wheel = read("{model: m.model.yaml, duration: 1}")
                .experiment()
                .prepare()
                .model();
        double[] angle =
                IntStream.range(0, 30).mapToDouble(row -> 6 + 0.2 * row).toArray();
        String rows = IntStream.range(0, angle.length)
                .mapToObj(row -> "\n" + row + ("," + Math.IEEEremainder(angle[row], 2 * Math.PI)).repeat(2))
                .collect(Collectors.joining());
        MotionLog log = LogFile.read(write("log.csv", "t,theta,y" + rows), wheel, Map.of())
                .log();

        assertThat(log.column("theta")).containsExactly(angle, within(1e-12));
        assertThat(log.column("y")).containsExactly(angle, within(1e-12));
    }
}
