package dev.undershoot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs in a folder, as a user in an ASCII locale would. */
record Shell(Path folder, Map<String, String> environment) {
    record Result(int status, String out, String err) {
        Result succeeded() {
            assertThat(status).as(out + err).isZero();
            return this;
        }
    }

    record Running(Process process, Path out, Path err) {
        Result await() throws IOException, InterruptedException {
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new AssertionError("No end: " + Files.readString(err));
            }
            Result result = new Result(process.exitValue(), Files.readString(out), Files.readString(err));
            Files.delete(out);
            Files.delete(err);
            return result;
        }
    }

    static Shell in(Path folder) {
        return new Shell(folder, Map.of());
    }

    Shell with(String variable, Object value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(variable, value.toString());
        return new Shell(folder, more);
    }

    Result run(Object... command) throws IOException, InterruptedException {
        return start(command).await();
    }

    Running start(Object... command) throws IOException {
        Path out = Files.createTempFile("undershoot", ".out");
        Path err = Files.createTempFile("undershoot", ".err");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> variables = builder.environment();
        variables.keySet().removeIf(name -> name.matches("JAVA_OPTS|MAVEN_(CMD_LINE_ARGS|PROJECTBASEDIR)"));
        variables.put("LC_ALL", "C");
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        variables.put("UNDERSHOOT_CACHE", folder.resolve("cache").toString());
        variables.putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        return new Running(process, out, err);
    }
}
