package dev.undershoot.modeling.names;

import dev.undershoot.modeling.expression.Expr;
import dev.undershoot.modeling.expression.Trees;
import dev.undershoot.modeling.names.DeclaredName.Kind;
import dev.undershoot.modeling.names.ExpressionPlace.Dependence;
import dev.undershoot.modeling.source.Faults;
import dev.undershoot.modeling.source.Limits;
import dev.undershoot.modeling.source.Position;
import dev.undershoot.modeling.source.Wording;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Binds the names in one expression, and checks that it depends only on what its place allows. */
public final class NameResolver {
    /** Stands for what could not be read. It has no value, so no further fault follows from it. */
    public static final Expr UNREADABLE = Expr.Name.of("?");

    private final ExpressionReader scope;
    private final Faults faults;
    private final ExpressionPlace place;
    private final String subject;
    private final Set<Dependence> dependences = EnumSet.noneOf(Dependence.class);
    private long size;

    /** Starts on the expression under the key {@code subject}. */
    public NameResolver(ExpressionReader scope, ExpressionPlace place, String subject) {
        this.scope = scope;
        this.faults = scope.faults;
        this.place = place;
        this.subject = subject;
    }

    /** Returns what the resolved expression varies with. */
    public Set<Dependence> dependences() {
        return dependences;
    }

    /** Returns the number of nodes in the resolved expression. */
    public long size() {
        return size;
    }

    Expr resolve(Expr expr) {
        size++;
        if (expr instanceof Expr.Name name) {
            return name.equals(UNREADABLE) || scope.names.isDisputed(name.name()) ? UNREADABLE : name(name);
        }
        return expr instanceof Expr.Der der ? derivative(der) : Trees.mapOperands(expr, this::resolve);
    }

    private Expr name(Expr.Name name) {
        DeclaredName symbol = lookUp(name).orElse(null);
        if (symbol == null) {
            return UNREADABLE;
        }
        symbol.used = true;
        String fact = Wording.quote(name.name()) + " is " + symbol.kind.phrase;
        if (place == ExpressionPlace.PARAMETER && symbol.kind != Kind.PARAMETER) {
            faults.error(name.position(), fact, place.remedy);
            return UNREADABLE;
        }
        for (Dependence dependence : Dependence.values()) {
            if (symbol.dependences.contains(dependence) && !admit(dependence, fact, name.position())) {
                return UNREADABLE;
            }
        }
        if (symbol.replacement == null) {
            return new Expr.Name(symbol.kind == Kind.POINT ? name.name() : symbol.name, name.position());
        }
        size += symbol.size;
        if (symbol.size > Limits.INLINED_LET) {
            throw faults.fatal(
                    name.position(),
                    Wording.quote(name.name()) + " uses inputs or outputs and has over " + Limits.INLINED_LET
                            + " parts",
                    "Name the parts that use neither under 'let' too");
        }
        return symbol.replacement;
    }

    private Optional<DeclaredName> lookUp(Expr.Name name) {
        String text = name.name();
        if (text.contains(".") && scope.names.named(text).isEmpty()) {
            return Optional.of(new DeclaredName(text, Kind.POINT, name.position()))
                    .filter(point -> scope.bodies.isWorldCoordinate(text, name.position()));
        }
        List<DeclaredName> found = scope.names.spelt(text);
        if (found.isEmpty()) {
            faults.error(name.position(), unknown(text), scope.remedies.computeIfAbsent(text, this::remedyForUnknown));
            return Optional.empty();
        }
        if (found.size() > 1 && found.get(0).kind == found.get(1).kind) {
            faults.error(
                    name.position(),
                    Wording.quote(text) + " may mean the joint " + Wording.quote(found.get(0).name) + " or "
                            + Wording.quote(found.get(1).name),
                    "Rename one of them");
            return Optional.empty();
        }
        return Optional.of(found.get(place == ExpressionPlace.TASK ? found.size() - 1 : 0));
    }

    private static String unknown(String name) {
        return name.equals("t") ? "a model cannot depend on the time t" : "unknown name " + Wording.quote(name);
    }

    private String remedyForUnknown(String name) {
        String stem = name.replaceFirst("_?dot$|^d", "");
        if (name.equals("t")) {
            return "Make it an input, and give its course in a scenario";
        } else if (name.equalsIgnoreCase("pi") || name.equals("π")) {
            return "Did you mean 'pi'?";
        } else if (scope.names.of(Kind.COORDINATE).contains(stem)) {
            return "Did you mean 'der(" + stem + ")'?";
        }
        return Wording.didYouMean(name, scope.names.spellings(), "Define it under 'parameters' or 'let'");
    }

    private Expr derivative(Expr.Der der) {
        NameResolver inner = new NameResolver(scope, ExpressionPlace.LET, subject);
        Expr operand = inner.resolve(der.operand());
        size += inner.size;
        boolean parameter = operand instanceof Expr.Name name
                && scope.names
                        .named(name.name())
                        .filter(s -> s.kind == Kind.PARAMETER)
                        .isPresent();
        inner.dependences.remove(Dependence.POSITION);
        if (parameter || !inner.dependences.isEmpty()) {
            faults.error(
                    der.position(),
                    "der applies to positions, not to "
                            + (parameter
                                    ? "a parameter"
                                    : inner.dependences.iterator().next().phrase),
                    "Take it of coordinates and points only");
            return UNREADABLE;
        }
        return admit(Dependence.VELOCITY, "der gives one", der.position())
                ? new Expr.Der(operand, der.position())
                : UNREADABLE;
    }

    private boolean admit(Dependence dependence, String fact, Position position) {
        if (place.allows(dependence)) {
            dependences.add(dependence);
            return true;
        }
        String remedy = place.remedy;
        if (dependence == Dependence.INPUT) {
            remedy = place == ExpressionPlace.FRICTION ? remedy : "Use inputs under 'forces' only";
        } else if (dependence == Dependence.OUTPUT) {
            remedy = "Name the expression under 'let', and use that";
        }
        faults.error(
                position, Wording.quote(subject) + " cannot depend on " + dependence.phrase + ", but " + fact, remedy);
        return false;
    }
}
