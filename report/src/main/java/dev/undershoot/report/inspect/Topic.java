package dev.undershoot.report.inspect;

import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What can be asked for, in the order in which it is shown. Its key is also its key in JSON. */
public enum Topic {
    VERDICT("Verdict", "verdict", "minimum_phase"),
    STRUCTURE("Structure", "structure", "coordinates", "relative_degree"),
    PARAMETERS("Parameters", "parameters"),
    JOINTS("Friction, armature and limits", "joints", "friction", "armature", "range"),
    MASS("Mass matrix", "M"),
    FORCES("Forces", "f"),
    CONSTRAINTS("Position constraints", "g"),
    CONSTRAINT_JACOBIAN("Jacobian of the position constraints", "G"),
    VELOCITY_JACOBIAN("Velocity constraints", "J"),
    VELOCITY_OFFSET("Offset of the velocity constraints", "j"),
    INPUT_MATRIX("Input matrix", "B"),
    OUTPUTS("Outputs", "h", "y"),
    LIE_DERIVATIVES("Lie derivatives", "lie", "xi"),
    DRIFT("Drift of the outputs", "b"),
    HIGH_GAIN("High-gain matrix", "Gamma", "Γ"),
    SCHUR_COMPLEMENT("Schur complement", "S"),
    INTERNAL_POSITIONS("Internal positions", "phi1", "φ1", "φ₁", "eta"),
    INTERNAL_MOMENTA("Internal momenta", "phi2", "φ2", "φ₂", "eta"),
    INTERNAL_DYNAMICS("Internal dynamics", "eta_dot"),
    EQUILIBRIUM("Equilibrium", "equilibrium"),
    LINEAR_DYNAMICS("Linearised internal dynamics", "Q"),
    LINEAR_DRIVE("Influence of the outputs on the internal dynamics", "P"),
    ZEROS("Zeros", "zeros"),
    LINEARIZATION("Linearised model", "linearization", "linearisation", "ABCD", "A", "C", "D", "poles"),
    OPERATIONS("Operations", "operations");

    final String title;
    final String key;
    private final String names;

    Topic(String title, String key, String... aliases) {
        this.title = title;
        this.key = key;
        names = key + " " + String.join(" ", aliases);
    }

    /**
     * Returns the topics that the names ask for; none for no names.
     *
     * @throws InputException if a name is unknown
     */
    public static Set<Topic> named(List<String> wanted) {
        Set<Topic> topics = EnumSet.noneOf(Topic.class);
        for (String name : wanted) {
            List<Topic> meant = Arrays.stream(values())
                    .filter(topic -> List.of(topic.names.split(" ")).contains(name.strip()))
                    .toList();
            if (meant.isEmpty()) {
                List<String> keys =
                        Arrays.stream(values()).map(topic -> topic.key).toList();
                String guess = Wording.closest(name, keys)
                        .map(key -> "Did you mean '" + key + "'? ")
                        .orElse("");
                throw new InputException(
                        Position.NOWHERE,
                        "there is no part " + Wording.quote(name) + " to show",
                        guess + "Choose from " + Wording.list(keys));
            }
            topics.addAll(meant);
        }
        return topics;
    }
}
