package dev.undershoot.modeling.names;

import dev.undershoot.modeling.expression.CheckedValue;
import dev.undershoot.modeling.expression.Evaluator;
import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.model.Axes;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.model.Vector;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.InputException;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import dev.undershoot.modeling.yaml.YamlNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads expressions and vectors against the names of one model, and checks them at its parameters' values. */
public final class ExpressionReader {
    public final Faults faults;
    public final NameTable names;
    public final BodyTable bodies;

    /** The advice on each unknown name, which takes a search through all names. */
    final Map<String, String> remedies = new HashMap<>();

    private long parts;

    public ExpressionReader(Faults faults) {
        this.faults = faults;
        this.names = new NameTable(faults);
        this.bodies = new BodyTable(faults);
    }

    public Expr read(YamlNode node, ExpressionPlace place) {
        return read(node, new NameResolver(this, place, node.key()));
    }

    public Expr read(YamlNode node, NameResolver resolver) {
        Expr expr = resolve(node.expression().orElse(NameResolver.UNREADABLE), resolver, node.position());
        check(expr, node.position());
        return expr;
    }

    /** Binds an expression's names, unless it makes the model too large to derive. */
    public Expr resolve(Expr parsed, NameResolver resolver, Position position) {
        long before = resolver.size();
        Expr expr = resolver.resolve(parsed);
        parts += resolver.size() - before - 1;
        if (parts > Limits.MODEL_PARTS) {
            throw faults.fatal(
                    position,
                    "here the expressions pass the limit of " + Limits.MODEL_PARTS + " numbers, names and operations",
                    "Name what repeats under 'let', or describe the mechanism by 'bodies'");
        }
        return expr;
    }

    public Expr read(YamlNode node, ExpressionPlace place, Expr fallback) {
        return node.isPresent() ? read(node, place) : fallback;
    }

    public Named named(YamlNode node, ExpressionPlace place) {
        return new Named(node.key(), read(node, place), node.keyPosition());
    }

    public Vector vector(YamlNode node, ExpressionPlace place) {
        List<Expr> parts = node.items(3).stream().map(item -> read(item, place)).toList();
        return parts.isEmpty()
                ? new Vector(NameResolver.UNREADABLE, NameResolver.UNREADABLE, NameResolver.UNREADABLE)
                : new Vector(parts.get(0), parts.get(1), parts.get(2));
    }

    public Vector constantVector(YamlNode node, Vector fallback) {
        return node.isPresent() ? vector(node, ExpressionPlace.CONSTANT) : fallback;
    }

    /** Reads {@code x}, {@code -z} and the like, or a vector that is not zero. */
    public Vector axis(YamlNode node, ExpressionPlace place) {
        if (!node.isScalar()) {
            Vector axis = vector(node, place);
            if (axis.components().stream().allMatch(part -> value(part) == 0)) {
                node.fault(
                        Wording.quote(node.key()) + " is the zero vector", "Give a direction, such as z or [0, 1, 1]");
            }
            return axis;
        }
        String text = node.text().toLowerCase(Locale.ROOT);
        if (!text.matches("[-+]? *[xyz]")) {
            if (!text.isEmpty()) {
                node.fault(Wording.quote(node.text()) + " is not a direction", "Write x, y, z, -x, -y, -z or a vector");
            }
            return Axes.X;
        }
        return Axes.unit(text.charAt(text.length() - 1) - 'x', text.startsWith("-") ? -1 : 1);
    }

    /** Reads an expression that must not be negative, nor zero unless {@code zeroAllowed}. */
    public Expr magnitude(YamlNode node, ExpressionPlace place, boolean zeroAllowed) {
        Expr expr = read(node, place);
        double value = value(expr);
        if (value < 0 || (value == 0 && !zeroAllowed)) {
            node.fault(
                    Wording.quote(node.key()) + (value < 0 ? " is negative: " + Wording.number(value) : " is zero"),
                    zeroAllowed ? "Give zero or more" : "Give a positive value");
        }
        return expr;
    }

    /** Returns the value of a resolved expression, or NaN if it varies or has a fault. */
    public double value(Expr expr) {
        double value = Evaluator.evaluate(expr, name -> checked(name).value());
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns the value of a resolved position expression at an arbitrary pose. */
    public double sample(Expr expr) {
        return Evaluator.evaluate(
                expr, name -> names.named(name).map(symbol -> symbol.sample).orElse(Double.NaN));
    }

    public CheckedValue check(Expr expr, Position position) {
        try {
            return CheckedValue.of(expr, this::checked, position);
        } catch (InputException e) {
            faults.addAll(e);
            return CheckedValue.UNKNOWN;
        }
    }

    /** Returns the entries or items of a node, unless there are more than any mechanism has. */
    public List<YamlNode> atMost(int limit, YamlNode node, List<YamlNode> parts) {
        if (parts.size() > limit) {
            throw faults.fatal(
                    node.keyPosition(),
                    Wording.quote(node.key()) + " has " + parts.size() + " entries, and the limit is " + limit,
                    "Use a smaller model");
        }
        return parts;
    }

    public List<YamlNode> entries(YamlNode node) {
        return atMost(Limits.ENTRIES, node, node.entries());
    }

    public List<YamlNode> items(YamlNode node) {
        return atMost(Limits.ENTRIES, node, node.items());
    }

    private CheckedValue checked(String name) {
        return names.named(name).map(symbol -> symbol.value).orElse(CheckedValue.UNKNOWN);
    }
}
