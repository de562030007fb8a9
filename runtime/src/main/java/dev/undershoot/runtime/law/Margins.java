package dev.undershoot.runtime.law;

import dev.undershoot.runtime.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the loop stands before small errors grow, at the worst point of the path. Each figure holds for one change alone.
 *
 * @param delay the longest further delay on all inputs, in seconds; infinite if none was found that harms
 * @param leastGains for each input, the least factor on its force; 0 if a hundredth will still do
 * @param mostGains for each input, the largest factor on its force; infinite if a hundred will still do
 */
public record Margins(double delay, List<Double> leastGains, List<Double> mostGains) {
    /** Returns the least factor on an input's force. */
    public double leastGain(int input) {
        return leastGains.get(input);
    }

    /** Returns the largest factor on an input's force. */
    public double mostGain(int input) {
        return mostGains.get(input);
    }

    /** Says it in words, for the inputs' names. */
    public String sentence(List<String> inputs) {
        Map<String, List<String>> byRange = IntStream.range(0, inputs.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        this::range, LinkedHashMap::new, Collectors.mapping(inputs::get, Collectors.toList())));
        return "At its worst point the loop stands "
                + (Double.isInfinite(delay) ? "any delay that was tried" : Text.brief(1000 * delay) + " ms more delay")
                + ", or "
                + byRange.entrySet().stream()
                        .map(entry -> entry.getKey() + " on " + String.join(", ", entry.getValue()))
                        .collect(Collectors.joining("; "))
                + ".";
    }

    private String range(int input) {
        String least = leastGain(input) > 0 ? Text.brief(leastGain(input)) : "under 0.01";
        String most = Double.isInfinite(mostGain(input)) ? "over 100" : Text.brief(mostGain(input));
        return "a gain factor from " + least + " to " + most;
    }
}
