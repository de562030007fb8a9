package dev.undershoot.runtime.inversion;

import dev.undershoot.runtime.Mechanism;
import dev.undershoot.runtime.SetupException;
import dev.undershoot.runtime.Signature;
import dev.undershoot.runtime.bvp.PanelTable;
import dev.undershoot.runtime.optimal.Bound;
import dev.undershoot.runtime.text.Text;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The joints' ranges and the largest speeds and inputs, and how a feedforward stands to them. Immutable. */
final class MotionBounds {
    /** A quantity within this share of its swing from a bound is held by it. */
    private static final double NEAR = 2e-3;

    /** What is passed by less than this share is the table's rounding. */
    private static final double ROUNDING = 1e-7;

    private final Signature signature;
    private final List<Bound> bounds;

    /** The extreme value of a quantity on the side of one of its bounds. */
    record Peak(String name, Bound bound, double time, double value) {
        /** Returns the share of a speed's or an input's limit that is used. */
        double load() {
            return value / bound.value();
        }

        String holdingMessage() {
            return "Even holding still needs " + name + " = " + Text.brief(value) + " at t = " + Text.brief(time)
                    + " s, where the feedforward may use " + Text.brief(Math.abs(bound.value()))
                    + ". No timing helps: raise the limit, or keep the path away from that pose";
        }
    }

    private MotionBounds(Signature signature, List<Bound> bounds) {
        this.signature = signature;
        this.bounds = bounds;
    }

    /** Returns the model's own limits, with those of some inputs replaced. */
    static MotionBounds of(Mechanism model, Map<String, Double> inputs) {
        Signature signature = model.signature();
        signature.requireInputs("limits", inputs.keySet());
        double[] largest = model.effortLimits();
        inputs.forEach((name, limit) ->
                largest[signature.inputs().indexOf(name)] = SetupException.requirePositive("limits." + name, limit));
        return new MotionBounds(signature, Bound.of(model, largest));
    }

    List<Bound> bounds() {
        return bounds;
    }

    /** Returns the same ranges, with a share of each speed and input. */
    MotionBounds shared(double share) {
        return new MotionBounds(
                signature,
                bounds.stream()
                        .map(bound -> isRange(bound)
                                ? bound
                                : new Bound(bound.channel(), bound.side(), share * bound.value()))
                        .toList());
    }

    /** Returns the ranges alone, which no timing changes. */
    MotionBounds ranges() {
        return new MotionBounds(signature, bounds.stream().filter(this::isRange).toList());
    }

    /** Returns whether any speed or input has a limit. */
    boolean boundsPace() {
        return !bounds.stream().allMatch(this::isRange);
    }

    /** Returns the speed or input that uses most of its limit, of which there must be one. */
    Peak heaviest(PanelTable table) {
        return peaks(table)
                .filter(peak -> !isRange(peak.bound))
                .max(Comparator.comparingDouble(Peak::load))
                .orElseThrow();
    }

    /** Returns an input that is beyond its limit at the start, if one is. */
    Optional<Peak> passedAtRest(double[] input) {
        int first = signature.states().size();
        return bounds.stream()
                .filter(bound -> bound.channel() >= first && bound.excess(input[bound.channel() - first]) >= 0)
                .map(bound -> new Peak(name(bound), bound, 0, input[bound.channel() - first]))
                .findFirst();
    }

    /** Returns a phrase for each quantity that a motion takes to a bound. */
    List<String> reachedBy(PanelTable table) {
        return peaks(table)
                .filter(peak -> near(peak, table))
                .map(peak -> peak.name + " within "
                        + (isRange(peak.bound) ? "its range" : "±" + Text.brief(Math.abs(peak.bound.value()))))
                .distinct()
                .toList();
    }

    /** Returns whether a motion reaches or passes the limit of a speed or an input. */
    boolean paceReachedBy(PanelTable table) {
        return peaks(table).anyMatch(peak -> !isRange(peak.bound) && near(peak, table));
    }

    /** Returns a sentence for each range that a motion leaves. */
    List<String> rangesLeftBy(PanelTable table) {
        return passed(table)
                .filter(peak -> isRange(peak.bound))
                .map(peak -> "The feedforward takes " + peak.name + " to " + Text.brief(peak.value) + " at t = "
                        + Text.brief(peak.time) + " s, which is " + Text.brief(peak.bound.excess(peak.value))
                        + " past the end of its range at " + Text.brief(peak.bound.value()) + ".")
                .toList();
    }

    /** Returns a sentence for each speed or input that a motion takes past its limit. */
    List<String> pacePassedBy(PanelTable table) {
        Map<String, String> sentences = new LinkedHashMap<>();
        passed(table)
                .filter(peak -> !isRange(peak.bound))
                .sorted(Comparator.comparingDouble(peak -> -peak.load()))
                .forEach(peak -> sentences.putIfAbsent(
                        peak.name,
                        "The feedforward needs " + peak.name + " = " + Text.brief(peak.value) + " at t = "
                                + Text.brief(peak.time) + " s, " + Text.rounded(100 * (peak.load() - 1), 3)
                                + " % over its limit of " + Text.brief(Math.abs(peak.bound.value())) + "."));
        return List.copyOf(sentences.values());
    }

    private Stream<Peak> passed(PanelTable table) {
        return peaks(table)
                .filter(peak -> peak.bound.excess(peak.value) > ROUNDING * (1 + Math.abs(peak.bound.value())));
    }

    private boolean near(Peak peak, PanelTable table) {
        return peak.bound.excess(peak.value) > -NEAR * Refinement.swings(table, column(peak.bound), 1)[0];
    }

    private Stream<Peak> peaks(PanelTable table) {
        return bounds.stream().map(bound -> {
            double t = table.timeOfExtreme(column(bound), bound.side());
            double[] value = new double[1];
            table.evaluate(t, column(bound), value);
            return new Peak(name(bound), bound, t, value[0]);
        });
    }

    /** The table has the multipliers between the state and the inputs. */
    private int column(Bound bound) {
        return bound.channel() + (bound.channel() < signature.states().size() ? 0 : signature.multiplierCount());
    }

    private String name(Bound bound) {
        List<String> states = signature.states();
        return bound.channel() < states.size()
                ? states.get(bound.channel())
                : signature.inputs().get(bound.channel() - states.size());
    }

    private boolean isRange(Bound bound) {
        return bound.channel() < signature.coordinates().size();
    }
}
