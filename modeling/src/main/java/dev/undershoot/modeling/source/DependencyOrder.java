package dev.undershoot.modeling.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Orders definitions that a file may give in any order. */
public final class DependencyOrder {
    private record Visit(String name, Iterator<String> needs) {}

    private DependencyOrder() {}

    /**
     * Returns all keys, each after those that it needs, and otherwise in the map's order.
     *
     * @param needs what each key needs; names that are not keys are ignored
     * @param onCycle is given each cycle, with its first name repeated at the end
     */
    public static List<String> of(Map<String, ? extends Collection<String>> needs, Consumer<List<String>> onCycle) {
        List<String> order = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Set<String> open = new HashSet<>();
        Deque<Visit> path =
                new ArrayDeque<>(List.of(new Visit("", needs.keySet().iterator())));
        while (path.size() > 1 || path.getLast().needs().hasNext()) {
            Visit visit = path.getLast();
            if (!visit.needs().hasNext()) {
                order.add(path.removeLast().name());
                open.remove(visit.name());
                continue;
            }
            String name = visit.needs().next();
            Collection<String> next = needs.get(name);
            if (next != null && seen.add(name)) {
                open.add(name);
                path.addLast(new Visit(name, next.iterator()));
            } else if (open.remove(name)) {
                List<String> cycle = new ArrayList<>(path.stream()
                        .skip(1)
                        .map(Visit::name)
                        .dropWhile(other -> !other.equals(name))
                        .toList());
                cycle.add(name);
                onCycle.accept(cycle);
            }
        }
        return order;
    }
}
