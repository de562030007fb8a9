package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A public robot, by the name of its URDF file. */
record Robot(String name, String file) {
    static final Robot IIWA = new Robot("iiwa", "iiwa14_no_collision.urdf");
    static final Robot TALOS = new Robot("TALOS", "talos_reduced.urdf");
    static final List<Robot> ALL = List.of(IIWA, new Robot("UR5", "ur5_robot.urdf"), new Robot("Panda", "panda.urdf"));

    /**
     * Writes the file that every contestant gets, or notes in the table that the robot is missing. The copy has no
     * meshes, and its fingers are locked, since KDL's dynamics takes only a chain.
     */
    Optional<Path> prepare(Bench bench) throws IOException {
        Optional<Path> original = original(bench);
        if (original.isEmpty()) {
            return original;
        }
        String text = Files.readString(original.get())
                .replaceAll("(?s)<!--.*?-->", "")
                .replaceAll("(?s)<(visual|collision)\\b.*?</\\1>|<mimic[^>]*>", "")
                .replace("type=\"prismatic\"", "type=\"fixed\"");
        return Optional.of(Files.writeString(bench.work(file), text));
    }

    /** Returns the file as it is, or notes in the table that the robot is missing. */
    Optional<Path> original(Bench bench) {
        Optional<Path> original = bench.urdf(file);
        if (original.isEmpty()) {
            bench.table().skip(name, "give --urdf a folder with " + file);
        }
        return original;
    }
}
