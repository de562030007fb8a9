package dev.undershoot.modeling.derivation;

import dev.undershoot.modeling.algebra.Term;
import dev.undershoot.modeling.algebra.Valuation;
import dev.undershoot.modeling.equations.Symbol.Role;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.ArrayList;
import java.util.List;

/** Terms that come from one place in the model's file, and must be finite at the operating point. */
record Checked(String subject, Position position, List<Term> terms) {
    /** Returns all that the equations hold, the most specific first. */
    static List<Checked> all(Scope scope, ConstraintRows rows, Loads loads, List<List<Term>> mass, List<Term> forces) {
        Model model = scope.model;
        List<Checked> all = new ArrayList<>(loads.checked());
        rows.positions().forEach(row -> all.add(row.checked()));
        rows.velocities().forEach(row -> all.add(row.checked()));
        for (Named output : model.outputs()) {
            Term value = scope.term(output.value());
            all.add(new Checked("the output " + Wording.quote(output.name()), output.position(), List.of(value)));
        }
        Position ofMass = model.position();
        Position ofForces = model.position();
        if (model.dynamics() instanceof Formulation.Explicit equations) {
            ofMass = equations.position();
            ofForces = equations.position();
        } else if (model.dynamics() instanceof Formulation.Lagrangian energies) {
            ofMass = energies.kinetic().position();
            ofForces = ofMass;
            all.add(slope(scope, "potential energy", energies.potential(), Role.COORDINATE));
            all.add(slope(scope, "dissipation", energies.dissipation(), Role.VELOCITY));
        }
        for (int i = 0; i < scope.n; i++) {
            String name = Wording.quote(model.coordinates().get(i).name());
            all.add(new Checked("the mass matrix's row for " + name, ofMass, mass.get(i)));
            all.add(new Checked("the force on " + name, ofForces, List.of(forces.get(i))));
        }
        return all;
    }

    private static Checked slope(Scope scope, String subject, Named function, Role role) {
        List<Term> gradient = scope.gradient(scope.term(function.value()), role);
        return new Checked("the force from the " + subject, function.position(), gradient);
    }

    boolean isFinite(Valuation at) {
        return terms.stream().allMatch(term -> at.of(term).isFinite());
    }

    void requireFinite(Valuation operatingPoint) {
        if (!isFinite(operatingPoint)) {
            throw new InputException(
                    position,
                    subject + " is not finite at the operating point",
                    "Look for a division by zero or an argument out of range, or change the starting guess in"
                            + " 'coordinates'");
        }
    }
}
