package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Algebra;
import dev.undershoot.modeling.algebra.SymjaEngine;
import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.closedform.ClosedFormDerivation;
import dev.undershoot.modeling.dynamics.EquationsOfMotion;
import dev.undershoot.modeling.equations.ClosedForms;
import dev.undershoot.modeling.equations.DerivedQuantity;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.normalform.OutputChains;
import dev.undershoot.modeling.normalform.RelativeDegrees;
import dev.undershoot.modeling.normalform.SymbolicNormalForm;
import java.util.EnumSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Derives a model's equations with Symja. The same model always gives the same equations. */
public final class Derivation {
    /** What the search for relative degrees may add, in operands. It stands for some seconds of work. */
    private static final long SEARCH_BUDGET = 400_000;

    private final EquationsOfMotion system;
    private final OutputChains chains;
    private final SymbolicNormalForm form;
    private final QuantityDerivation quantities;
    private final Equations equations;
    private @Nullable ClosedForms closedForms;

    private Derivation(Model model, Consumer<String> progress) {
        progress.accept("the equations of motion");
        system = new EquationsOfMotion(model);
        Algebra algebra = system.scope.algebra;
        UnaryOperator<Term> tangent = system.scope.calculus.forwardMode(
                EnumSet.of(Role.COORDINATE, Role.VELOCITY),
                symbol -> algebra.variable(
                        (symbol.role() == Role.COORDINATE ? Role.COORDINATE_CHANGE : Role.VELOCITY_CHANGE)
                                .at(symbol.index())));
        progress.accept("the relative degrees");
        chains = RelativeDegrees.of(system, SEARCH_BUDGET);
        progress.accept("the normal form");
        form = SymbolicNormalForm.of(system, chains, tangent);
        progress.accept("the derivatives");
        quantities = new QuantityDerivation(system, chains, form, tangent);
        equations = quantities.equations();
    }

    /**
     * Derives the equations, and decides the model's structure at its parameters' values. Derivations run one at a time.
     *
     * @throws InputException if the model is not physical, or cannot be assembled
     */
    public static Derivation of(Model model) {
        return of(model, stage -> {});
    }

    /** Does the same, and names each stage as it starts, in words that can follow "Deriving". */
    public static Derivation of(Model model, Consumer<String> progress) {
        return SymjaEngine.run(() -> new Derivation(model, progress));
    }

    /** Has another thread load Symja, which takes a second or two. */
    public static void warmUp() {
        Thread loader = new Thread(() -> SymjaEngine.run(() -> true), "symja-loader");
        loader.setDaemon(true);
        loader.start();
    }

    public Equations equations() {
        return equations;
    }

    /** Returns the equations with {@link DerivedQuantity#DYNAMICS_TANGENT} at any size, for code without the runtime. */
    public Equations withDynamicsTangent() {
        return equations.get(DerivedQuantity.DYNAMICS_TANGENT).rows() > 0
                ? equations
                : SymjaEngine.run(() -> {
                    quantities.addDynamicsTangent();
                    return quantities.equations();
                });
    }

    /** Returns the equations for people to read. They are made at the first call, within a fixed budget of work. */
    public ClosedForms closedForms() {
        return SymjaEngine.run(() -> {
            if (closedForms == null) {
                closedForms = new ClosedFormDerivation(system, chains, form).closedForms();
            }
            return closedForms;
        });
    }
}
