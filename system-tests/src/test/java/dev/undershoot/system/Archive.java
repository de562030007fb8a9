package dev.undershoot.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The distribution archive that this build made. */
final class Archive {
    private Archive() {}

    /** Unpacks it below a folder with a space in its name, and returns its top folder. */
    static Path unpackInto(Path folder) throws IOException, InterruptedException {
        String name = "undershoot-" + System.getProperty("undershoot.version");
        Path place = Files.createDirectories(folder.resolve("my tools"));
        Shell.in(place)
                .run("tar", "xzf", Checkout.ROOT.resolve("distribution/target/" + name + ".tar.gz"))
                .succeeded();
        return place.resolve(name);
    }
}
