package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.Engine;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Model;
import java.util.EnumSet;
import java.util.function.UnaryOperator;

/** Derives a model's equations with Symja. The same model always gives the same equations. */
public final class Derivation {
    private final Equations equations;

    private Derivation(Model model) {
        Plant plant = new Plant(model);
        Algebra algebra = plant.scope.algebra;
        UnaryOperator<Term> tangent = plant.scope.calculus.along(
                EnumSet.of(Role.COORDINATE, Role.VELOCITY),
                symbol -> algebra.variable(
                        (symbol.role() == Role.COORDINATE ? Role.COORDINATE_CHANGE : Role.VELOCITY_CHANGE)
                                .at(symbol.index())));
        OutputChains chains = RelativeDegrees.of(plant);
        NormalForm form = NormalForm.of(plant, chains, tangent);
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
}
