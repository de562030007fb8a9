package dev.undershoot.scenario;

import dev.undershoot.modeling.expression.CheckedValue;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import dev.undershoot.runtime.reference.Signal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads numbers and signals, which may use the model's parameters. A number with a fault is NaN.
 *
 * @param complete false if the model could not be read, so that no name can be called unknown
 */
record ValueReader(Map<String, Double> parameters, boolean complete, Faults faults) {
    private enum Truth {
        TRUE,
        FALSE,
        YES,
        NO,
        ON,
        OFF
    }

    /** Returns whether none of the numbers had a fault. */
    static boolean allRead(double... numbers) {
        return Arrays.stream(numbers).noneMatch(Double::isNaN);
    }

    /** Returns a reader that also knows the parameters that only the other one has. */
    ValueReader before(ValueReader other) {
        Map<String, Double> both = new LinkedHashMap<>(other.parameters);
        both.putAll(parameters);
        return new ValueReader(both, complete && other.complete, faults);
    }

    double number(YamlNode node) {
        return expression(node, false).map(expr -> evaluate(expr, node)).orElse(Double.NaN);
    }

    double positive(YamlNode node) {
        double value = number(node);
        if (value <= 0) {
            node.fault(Wording.quote(node.key()) + " is " + Wording.number(value), "Give a positive number");
            return Double.NaN;
        }
        return value;
    }

    double[] numbers(List<YamlNode> items) {
        return items.stream().mapToDouble(this::number).toArray();
    }

    /** Reads a list of numbers, or one number as a list of one. */
    double[] numbers(YamlNode node) {
        return numbers(node.isList() ? node.items() : List.of(node));
    }

    /** Reads rows that have the given length. */
    double[][] matrix(List<YamlNode> rows, int columns) {
        return rows.stream().map(row -> numbers(row.items(columns))).toArray(double[][]::new);
    }

    boolean flag(YamlNode node) {
        return node.choice(Truth.class)
                .filter(List.of(Truth.TRUE, Truth.YES, Truth.ON)::contains)
                .isPresent();
    }

    Signal signal(YamlNode node) {
        Optional<Expr> expr = expression(node, true);
        if (expr.filter(parsed -> parts(parsed) > Limits.SIGNAL_PARTS).isPresent()) {
            node.fault(
                    "this signal passes the limit of " + Limits.SIGNAL_PARTS + " numbers, names and operations",
                    "Use fewer terms. A reference may also be a table");
        }
        expr.ifPresent(parsed -> evaluate(parsed, node));
        return expr.<Signal>map(parsed -> new ExpressionSignal(parsed, parameters))
                .orElse(Signal.constant(0));
    }

    /** Returns the expression if it has no names but parameters and, if allowed, the time. */
    Optional<Expr> expression(YamlNode node, boolean ofTime) {
        return node.expression().filter(expr -> checkNames(expr, node, ofTime));
    }

    double evaluate(Expr expr, YamlNode node) {
        try {
            return CheckedValue.of(
                            expr, name -> CheckedValue.of(parameters.getOrDefault(name, Double.NaN)), node.position())
                    .value();
        } catch (InputException e) {
            faults.addAll(e);
            return Double.NaN;
        }
    }

    private static int parts(Expr expr) {
        return 1 + Trees.operands(expr).stream().mapToInt(ValueReader::parts).sum();
    }

    private boolean checkNames(Expr expr, YamlNode node, boolean ofTime) {
        if (expr instanceof Expr.Der der) {
            faults.error(der.position(), "der has no meaning in a scenario", "Write the derivative out");
            return false;
        }
        if (!(expr instanceof Expr.Name name)) {
            return Trees.operands(expr).stream()
                    .map(operand -> checkNames(operand, node, ofTime))
                    .reduce(true, Boolean::logicalAnd);
        }
        boolean time = name.name().equals(ExpressionSignal.TIME);
        if (time && !ofTime) {
            faults.error(name.position(), Wording.quote(node.key()) + " cannot depend on t", "Give a constant");
        } else if (!time && complete && !parameters.containsKey(name.name())) {
            faults.error(
                    name.position(),
                    Wording.quote(name.name()) + " is not a parameter of the model",
                    Wording.didYouMean(
                            name.name(),
                            parameters.keySet(),
                            "Use numbers" + (ofTime ? ", t" : "") + " and parameters"));
        }
        return time ? ofTime : parameters.containsKey(name.name());
    }
}
