package dev.undershoot.modeling.equations;

import dev.undershoot.modeling.expression.Expr;

/**
 * A variable or a named term of derived equations. In an expression it is a name such as {@code $q3}, which no file can
 * hold. The index counts from 0, in the order of the matching list of {@link Structure}.
 */
public record Symbol(Role role, int index) {
    /** What a symbol stands for. */
    public enum Role {
        PARAMETER('p'),
        COORDINATE('q'),
        VELOCITY('v'),
        ACCELERATION('a'),
        INPUT('u'),
        /** An entry of (μ, λ). */
        MULTIPLIER('n'),
        /** An entry of a tangent's direction dq. */
        COORDINATE_CHANGE('d'),
        /** An entry of a tangent's direction dv. */
        VELOCITY_CHANGE('e'),
        /** An entry of (y, ẏ, ÿ, …): the k-th derivative of output i of m has the index k·m + i. */
        OUTPUT('y'),
        /** The factor s of the smooth sign tanh(s v) in dry friction. Where it is given no value, friction is out. */
        SHARPNESS('f'),
        /** An entry of η. Only closed forms use it. */
        INTERNAL('h'),
        /** An entry of {@link Equations#terms}. */
        TERM('t');

        private final char letter;

        Role(char letter) {
            this.letter = letter;
        }

        /** Returns the symbol with this role and the given index. */
        public Symbol at(int index) {
            return new Symbol(this, index);
        }
    }

    private static final Role[] ROLES = Role.values();

    /** Returns the symbol that a name in derived equations stands for. */
    public static Symbol of(Expr.Name name) {
        String text = name.name();
        char letter = text.startsWith("$") ? text.charAt(1) : ' ';
        for (Role role : ROLES) {
            if (letter == role.letter) {
                return role.at(Integer.parseInt(text, 2, text.length(), 10));
            }
        }
        throw new IllegalArgumentException(text + " is not a name of derived equations");
    }

    public Expr.Name name() {
        return Expr.Name.of(toString());
    }

    @Override
    public String toString() {
        return "$" + role.letter + index;
    }
}
