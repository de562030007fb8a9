package dev.undershoot.codegen;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.source.Fault;
import dev.undershoot.runtime.Mechanism;
import java.util.List;

/**
 * A model file, ready to run.
 *
 * @param mechanism its compiled equations
 * @param model its checked description
 */
public record LoadedModel(Mechanism mechanism, Model model) {
    /** Returns what is doubtful in the file, or is not modelled. */
    public List<Fault> warnings() {
        return model.warnings();
    }
}
