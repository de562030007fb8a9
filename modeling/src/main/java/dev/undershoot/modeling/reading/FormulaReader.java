package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Force;
import dev.undershoot.modeling.model.Formulation;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.names.ExpressionPlace;
import dev.undershoot.modeling.names.ExpressionPlace.Dependence;
import dev.undershoot.modeling.names.ExpressionReader;
import dev.undershoot.modeling.names.NameResolver;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.ArrayList;
import java.util.List;

/** Reads the dynamics given as formulas: {@code lagrangian} or {@code equations}. */
record FormulaReader(ExpressionReader scope) {
    private static final double ASYMMETRY = 1e-9;

    Formulation lagrangian(YamlNode node) {
        boolean readable = node.allowKeys(Keys.LAGRANGIAN);
        YamlNode kinetic = node.get("kinetic");
        return new Formulation.Lagrangian(
                readable ? scope.named(kinetic, ExpressionPlace.STATE) : optional(kinetic, ExpressionPlace.STATE),
                optional(node.get("potential"), ExpressionPlace.POSITION),
                optional(node.get("dissipation"), ExpressionPlace.STATE));
    }

    /** Reads M and f. An entry of f that uses an input goes to {@code forces}, where inputs belong. */
    Formulation equations(YamlNode node, List<Named> coordinates, List<Force> forces) {
        if (!node.allowKeys(Keys.EQUATIONS) || coordinates.isEmpty()) {
            return new Formulation.Explicit(List.of(), List.of(), node.keyPosition());
        }
        List<Expr> f = new ArrayList<>();
        for (YamlNode entry : node.get("forces").items(coordinates.size())) {
            NameResolver resolver = new NameResolver(scope, ExpressionPlace.FORCE, entry.key());
            Expr value = scope.read(entry, resolver);
            boolean driven = resolver.dependences().contains(Dependence.INPUT);
            if (driven) {
                forces.add(new Force.Generalized(coordinates.get(f.size()).name(), value, entry.position()));
            }
            f.add(driven ? Expr.ZERO : value);
        }
        return new Formulation.Explicit(mass(node.get("mass"), coordinates.size()), List.copyOf(f), node.keyPosition());
    }

    private Named optional(YamlNode node, ExpressionPlace place) {
        return new Named(node.key(), scope.read(node, place, Expr.ZERO), node.keyPosition());
    }

    private List<List<Expr>> mass(YamlNode node, int size) {
        List<List<Expr>> rows = node.items(size).stream()
                .map(row -> row.items(size).stream()
                        .map(entry -> scope.read(entry, ExpressionPlace.POSITION))
                        .toList())
                .toList();
        if (rows.stream().allMatch(row -> row.size() == size)) {
            checkSymmetry(rows, node);
        }
        return rows;
    }

    private void checkSymmetry(List<List<Expr>> rows, YamlNode node) {
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < i; j++) {
                double below = scope.sample(rows.get(i).get(j));
                double above = scope.sample(rows.get(j).get(i));
                double size =
                        Math.abs(below) + Math.abs(scope.sample(rows.get(i).get(i)));
                if (Math.abs(below - above) > ASYMMETRY * size) {
                    node.items()
                            .get(i)
                            .items()
                            .get(j)
                            .fault(
                                    "the mass matrix is not symmetric: row " + (i + 1) + ", column " + (j + 1)
                                            + " differs from row " + (j + 1) + ", column " + (i + 1),
                                    "Give the same expression in both, and do not rescale single equations");
                }
            }
        }
    }
}
