package dev.undershoot.system;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.MavenInvocationException;

/** A user's Maven, whose local repository has this build's libraries but has never seen Undershoot. */
final class Maven {
    private final Path repository;
    private final Path cache;

    Maven(Path folder) throws IOException {
        repository = folder.resolve("repository");
        cache = folder.resolve("cache");
        Path known = Path.of(System.getProperty("maven.repository"));
        link(known, repository, "dev");
        link(known.resolve("dev"), repository.resolve("dev"), "undershoot");
    }

    Shell.Result run(Path project, String jvmFlags, String... arguments) throws MavenInvocationException {
        StringBuffer log = new StringBuffer();
        InvocationRequest request = new DefaultInvocationRequest()
                .setBaseDirectory(project.toFile())
                .setLocalRepositoryDirectory(repository.toFile())
                .setMavenOpts("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + jvmFlags)
                .addShellEnvironment("UNDERSHOOT_CACHE", cache.toString())
                .setBatchMode(true)
                .setInputStream(InputStream.nullInputStream())
                .setOutputHandler(line -> log.append(line + "\n"))
                .setErrorHandler(line -> log.append(line + "\n"))
                .addArgs(List.of(arguments));
        request.setTimeoutInSeconds(600);
        return new Shell.Result(new DefaultInvoker().execute(request).getExitCode(), log.toString(), "");
    }

    /** Removes the links, so that no clean-up comes near the real repository. */
    void unlink() throws IOException {
        try (Stream<Path> entries = Files.walk(repository, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void link(Path from, Path to, String except) throws IOException {
        Files.createDirectories(to);
        File[] groups = from.toFile().listFiles(file -> !file.getName().equals(except));
        for (File group : groups == null ? new File[0] : groups) {
            Files.createSymbolicLink(to.resolve(group.getName()), group.toPath());
        }
    }
}
