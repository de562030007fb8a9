package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Engine;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.ClosedForms;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Model;
import java.util.EnumSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Derives a model's equations with Symja. The same model always gives the same equations. */
public final class Derivation {
    /** What the search for relative degrees may add, in operands. It stands for some seconds of work. */
    private static final long SEARCH_BUDGET = 400_000;

    private final Plant plant;
    private final OutputChains chains;
    private final NormalForm form;
    private final Equations equations;
    private @Nullable ClosedForms closedForms;

    private Derivation(Model model) {
        plant = new Plant(model);
        Algebra algebra = plant.scope.algebra;
        UnaryOperator<Term> tangent = plant.scope.calculus.along(
                EnumSet.of(Role.COORDINATE, Role.VELOCITY),
                symbol -> algebra.variable(
                        (symbol.role() == Role.COORDINATE ? Role.COORDINATE_CHANGE : Role.VELOCITY_CHANGE)
                                .at(symbol.index())));
        chains = RelativeDegrees.of(plant, SEARCH_BUDGET);
        form = NormalForm.of(plant, chains, tangent);
        equations = Kernels.of(plant, chains, form, tangent);
    }

    /**
     * Derives the equations, and decides the model's structure at its parameters' values. Derivations run one at a time.
     *
     * @throws InputException if the model is not physical, or cannot be assembled
     */
    public static Derivation of(Model model) {
        return Engine.run(() -> new Derivation(model));
    }

    /** Starts to load Symja in the background, which takes seconds. Call it once a derivation is sure to be needed. */
    public static void warmUp() {
        Thread loader = new Thread(() -> Engine.run(() -> true), "symja-loader");
        loader.setDaemon(true);
        loader.start();
    }

    public Equations equations() {
        return equations;
    }

    /** Returns the equations for people to read. They are made at the first call, within a fixed budget of work. */
    public ClosedForms closedForms() {
        return Engine.run(() -> {
            if (closedForms == null) {
                closedForms = new Presentation(plant, chains, form).closedForms();
            }
            return closedForms;
        });
    }
}
