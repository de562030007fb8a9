package dev.undershoot.codegen.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Operations on doubles, each stored once. The factories fold constants, zeros, ones and signs.
 *
 * <p>A value is referred to by an int: twice its node's number, plus one if it is negated. So x − y and y − x share a
 * node, and a negation costs nothing. Operands have lower numbers than their users, so a loop replaces any recursion.
 */
public final class Graph {
    public static final int ZERO = 0;
    public static final int ONE = 2;

    private static final SourceArray[] SOURCES = SourceArray.values();

    private final NodeTable nodes = new NodeTable();

    public Graph() {
        literal(0);
        literal(1);
    }

    public int literal(double value) {
        long bits = Double.doubleToLongBits(Math.abs(value));
        return 2 * nodes.intern(Op.LITERAL, (int) (bits >>> 32), (int) bits, 0) + (value < 0 ? 1 : 0);
    }

    @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this class.
    public int load(SourceArray source, int index) {
        return 2
                * nodes.intern(
                        Op.LOAD,
                        source.ordinal(),
                        index,
                        source == SourceArray.P || source == SourceArray.GIVEN ? 0 : 1);
    }

    public static int negate(int x) {
        return x == ZERO ? ZERO : x ^ 1;
    }

    public int add(int x, int y) {
        if (x == ZERO || y == ZERO) {
            return x == ZERO ? y : x;
        }
        if (isLiteral(x) && isLiteral(y)) {
            return literal(value(x) + value(y));
        }
        if (node(x) == node(y)) {
            return x == y ? multiply(literal(2), x) : ZERO;
        }
        int first = Math.min(x, y);
        int second = Math.max(x, y);
        return withSignOf(first, make(Op.ADD, magnitude(first), withSignOf(first, second)));
    }

    public int multiply(int x, int y) {
        return withSignOf(x ^ y, multiplyMagnitudes(magnitude(x), magnitude(y)));
    }

    /** Keeps a fixed factor on the left, where the next one can join it. */
    private int multiplyMagnitudes(int x, int y) {
        if (x == ZERO || y == ZERO) {
            return ZERO;
        }
        if (x == ONE || y == ONE) {
            return x == ONE ? y : x;
        }
        if (isLiteral(x) && isLiteral(y)) {
            return literal(value(x) * value(y));
        }
        boolean ordered = rank(x) == rank(y) ? x < y : rank(x) < rank(y);
        int left = ordered ? x : y;
        int right = ordered ? y : x;
        if (op(right) == Op.MULTIPLY && Math.max(rank(left), rank(left(right))) < rank(right)) {
            return multiply(multiply(left, left(right)), right(right));
        }
        return make(Op.MULTIPLY, left, right);
    }

    private int rank(int x) {
        return isLiteral(x) ? 0 : isFixed(x) ? 1 : 2;
    }

    /** Applies an operation of one operand. */
    public int apply(Op op, int x) {
        return apply(op, x, ZERO);
    }

    /** Applies any operation that has operands; an unused one is {@link #ZERO}. */
    public int apply(Op op, int x, int y) {
        if (op == Op.ADD || op == Op.MULTIPLY) {
            return op == Op.ADD ? add(x, y) : multiply(x, y);
        }
        if (isLiteral(x) && isLiteral(y)) {
            return literal(op.evaluate(value(x), value(y)));
        }
        if (op.isOdd()) {
            return withSignOf(x, make(op, magnitude(x), y));
        }
        return make(op, op.isEven() ? magnitude(x) : x, y);
    }

    private int make(Op op, int x, int y) {
        int ready = Math.max(delay(x), delay(y));
        return 2 * nodes.intern(op, x, y, ready == 0 ? 0 : ready + op.latency());
    }

    public Op op(int x) {
        return nodes.op(node(x));
    }

    public boolean isLiteral(int x) {
        return op(x) == Op.LITERAL;
    }

    /** Returns whether a value depends on nothing but parameters. */
    public boolean isFixed(int x) {
        return delay(x) == 0;
    }

    /** Returns the length of the longest chain of operations that leads to a value; 0 if it is fixed. */
    public int delay(int x) {
        return nodes.delay(node(x));
    }

    /** Returns a literal's value. */
    public double value(int x) {
        double magnitude = Double.longBitsToDouble((long) left(x) << 32 | Integer.toUnsignedLong(right(x)));
        return isNegated(x) ? -magnitude : magnitude;
    }

    /** Returns the array that a load reads. */
    public SourceArray source(int x) {
        return SOURCES[left(x)];
    }

    /** Returns the entry that a load reads. */
    public int index(int x) {
        return right(x);
    }

    /** Returns the values that the given ones are computed from, and those themselves: unsigned, operands first. */
    public int[] reachable(int... roots) {
        BitSet reached = new BitSet();
        for (int root : roots) {
            reached.set(node(root));
        }
        for (int node = reached.length() - 1; node >= 0; node = reached.previousSetBit(node - 1)) {
            for (int i = 0; i < nodes.op(node).arity(); i++) {
                reached.set(node(operand(2 * node, i)));
            }
        }
        int[] values = new int[reached.cardinality()];
        for (int i = 0, node = -1; i < values.length; i++) {
            node = reached.nextSetBit(node + 1);
            values[i] = 2 * node;
        }
        return values;
    }

    /** Returns how many operations a call needs for these values, once the fixed terms are known. */
    public int operations(int... roots) {
        return (int) Arrays.stream(reachable(roots))
                .filter(x -> !isFixed(x) && op(x) != Op.LOAD)
                .count();
    }

    int left(int x) {
        return nodes.left(node(x));
    }

    int right(int x) {
        return nodes.right(node(x));
    }

    int operand(int x, int which) {
        return which == 0 ? left(x) : right(x);
    }

    static int node(int x) {
        return x >> 1;
    }

    static int magnitude(int x) {
        return x & ~1;
    }

    static boolean isNegated(int x) {
        return (x & 1) != 0;
    }

    /** Returns x, negated if {@code sign} is. */
    static int withSignOf(int sign, int x) {
        return isNegated(sign) ? negate(x) : x;
    }
}
