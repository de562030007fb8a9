package dev.undershoot.maven;

import dev.undershoot.modeling.model.Model;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A kind of file that is made from each model. */
interface OutputKind {
    /**
     * What would be written for a model.
     *
     * @param path the file, below the output folder
     * @param key changes whenever the text may change
     * @param text derives the equations, and so is asked only if the key has changed
     */
    record Plan(Path path, String key, Supplier<String> text) {}

    /** Plans a model's file without loading Symja. Its own file is given below the source folder. */
    Plan plan(Path file, Model model);
}
