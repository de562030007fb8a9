package dev.undershoot.codegen;

import dev.undershoot.modeling.source.Fault;
import java.nio.file.Path;
import java.util.List;

/**
 * The Java source of one model.
 *
 * @param className the class's name, with its package
 * @param path where the file belongs, below the root of a source tree
 * @param text plain ASCII, and so right in any source encoding
 * @param warnings what is doubtful in the model, or is not modelled
 */
public record GeneratedSource(String className, Path path, String text, List<Fault> warnings) {}
