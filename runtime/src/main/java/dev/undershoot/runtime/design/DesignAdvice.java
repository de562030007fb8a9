package dev.undershoot.runtime.design;

import dev.undershoot.runtime.text.Text;
import java.util.List;
import java.util.Optional;

/** What would most likely help where no design, or only a fragile one, is found. Each is a sentence without its full stop. */
public final class DesignAdvice {
    /** From this share of the loop's time constant on, the dead time is what limits it. */
    private static final double LATE = 0.05;

    private DesignAdvice() {}

    /** Returns the advice where nothing holds the model itself, given what to try if the machine is not the cause. */
    public static String forFailure(DesignProblem problem, String first) {
        String machine = problem.onHardware()
                ? ", or shorten the period or the delay, or add sensors"
                : problem.period > 0 ? ", or shorten the period" : "";
        return tooWeak(problem).orElse(first + machine);
    }

    /** Returns the advice for a loop that holds the model, and little else. */
    static String forFragileLoop(DesignProblem problem) {
        return tooWeak(problem).orElseGet(() -> likeliestCure(problem) + ", or make the model more exact");
    }

    private static String likeliestCure(DesignProblem problem) {
        List<String> read = problem.sensorNames();
        List<String> unread = problem.signature.coordinates().stream()
                .filter(name -> !read.contains(name))
                .toList();
        if (unread.size() > problem.signature.constraints().size()) {
            return "Add a sensor on " + String.join(" or ", unread);
        } else if (problem.deadTime() * problem.firstBandwidth() > LATE) {
            return "Shorten the period" + (problem.onHardware() ? ", the delay or the lag" : "");
        }
        return "Slow the move down";
    }

    private static Optional<String> tooWeak(DesignProblem problem) {
        List<String> inputs = problem.signature.inputs();
        for (int i = 0; i < inputs.size(); i++) {
            double limit = problem.actuator(inputs.get(i)).limit();
            if (problem.plan.peaks[i] > limit) {
                return Optional.of("The feedforward alone needs at least " + Text.brief(problem.plan.peaks[i]) + " of "
                        + inputs.get(i) + ", whose limit is " + Text.brief(limit)
                        + ". Raise that limit, or slow the move down");
            }
        }
        return Optional.empty();
    }
}
