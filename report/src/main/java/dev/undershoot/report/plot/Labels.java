package dev.undershoot.report.plot;

import dev.undershoot.modeling.model.InferredUnits;
import dev.undershoot.modeling.model.Model;
import dev.undershoot.report.math.Glyph;
import dev.undershoot.report.math.MathMl;
import dev.undershoot.report.math.Notation;

/** A model's quantities as markup for axes, tables and captions. */
public final class Labels {
    /** ‖y − y_ref‖. */
    public static final String ERROR_NORM =
            "<math><mtext>‖</mtext><mi>y</mi><mo>−</mo><msub><mi>y</mi><mi>ref</mi></msub><mtext>‖</mtext></math>";

    private static final String NORM_OF_E = "<mtext>‖</mtext><mi>ē</mi><mtext>‖</mtext>";

    /** ‖ē‖. */
    public static final String LAST_LEVEL = "<math>" + NORM_OF_E + "</math>";

    /** φ‖ē‖. */
    public static final String FUNNEL_RATIO = "<math><mi>φ</mi>" + NORM_OF_E + "</math>";

    private final MathMl markup = new MathMl();
    private final Notation notation;
    private final InferredUnits units;

    public Labels(Model model) {
        notation = new Notation(model);
        units = new InferredUnits(model);
    }

    /** Returns a symbol of the method's, such as λ₁. */
    public static String indexed(String letter, int index) {
        return indexed(letter, Integer.toString(index));
    }

    public static String indexed(String letter, String index) {
        return MathMl.math(new MathMl().symbol(new Glyph(letter, index), 0));
    }

    public String name(String name) {
        return MathMl.math(markup.symbol(notation.glyph(name), 0));
    }

    /** Returns a name with its unit, if that is known. */
    public String axis(String name) {
        return name(name) + bracket(units.of(name));
    }

    /** Does the same for an input, which may have the name of the coordinate that it drives, but not its unit. */
    public String input(String name) {
        return name(name) + bracket(units.ofInput(name));
    }

    /** Does the same for a name that may be a velocity, {@code der(NAME)}. */
    public String state(String name) {
        if (!name.startsWith("der(") || !name.endsWith(")")) {
            return axis(name);
        }
        String coordinate = name.substring("der(".length(), name.length() - 1);
        Glyph glyph = notation.glyph(coordinate);
        // A dot above a whole word is easily missed.
        String rate = glyph.base().length() > 1 ? "rate of " + name(coordinate) : MathMl.math(markup.symbol(glyph, 1));
        return rate + bracket(InferredUnits.rate(units.of(coordinate)));
    }

    /** Returns an output less its reference. */
    public String error(String name) {
        Glyph glyph = notation.glyph(name);
        // A long word twice would not fit beside a panel.
        String difference = glyph.base().length() > 4
                ? "error of " + name(name)
                : MathMl.math(markup.symbol(glyph, 0) + markup.infix('−') + markup.symbol(glyph.tagged("ref"), 0));
        return difference + bracket(units.of(name));
    }

    /** Returns whether two quantities are known to have one unit. */
    public boolean comparable(String one, String other) {
        return !units.of(one).isEmpty() && units.of(one).equals(units.of(other));
    }

    private static String bracket(String unit) {
        return unit.isEmpty() ? "" : " [" + unit + "]";
    }
}
