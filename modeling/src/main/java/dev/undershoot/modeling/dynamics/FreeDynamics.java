package dev.undershoot.modeling.dynamics;

import dev.undershoot.modeling.algebra.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The equations M v̇ = f of a model, without its applied forces, constraints and inputs. */
public interface FreeDynamics {
    /** Returns M, by rows. */
    List<List<Term>> mass();

    List<Term> forces();

    /** Returns M a − f. */
    List<Term> inverseDynamics(List<Term> a);

    /** Returns M v. */
    List<Term> momentum();

    /** Returns a way to multiply by M⁻¹ that is cheaper than factorising M, if there is one. */
    Optional<Supplier<UnaryOperator<List<Term>>>> fastInverse();
}
