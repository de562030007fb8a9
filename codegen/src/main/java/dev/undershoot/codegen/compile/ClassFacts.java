package dev.undershoot.codegen.compile;

import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.equations.Equations;
import dev.undershoot.modeling.equations.Structure;
import dev.undershoot.runtime.Signature;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/**
 * All that an assembled class says without computing. The class carries it as text, with a line for each list and tabs
 * between the items, since no name holds a control character.
 */
record ClassFacts(
        Signature signature,
        List<String> reactions,
        boolean friction,
        boolean normalFormOmitsFriction,
        int scratch,
        List<List<Integer>> linkTree) {
    static String write(Equations equations, String fingerprint, Kernels kernels, int scratch) {
        Structure structure = equations.structure();
        List<List<?>> lists = new ArrayList<>(List.of(
                List.of(equations.name()),
                List.of(fingerprint),
                structure.parameters(),
                structure.coordinates(),
                structure.inputs(),
                structure.outputs(),
                structure.taskSpace(),
                structure.bodies(),
                structure.velocityConstraints(),
                structure.constraints(),
                structure.redundantConstraints(),
                structure.relativeDegree(),
                structure.internalCoordinates(),
                List.of(structure.trackingObstacle()),
                structure.reactions(),
                List.of(equations.hasFriction()),
                List.of(structure.normalFormOmitsFriction()),
                List.of(scratch)));
        if (kernels.isRecursive()) {
            lists.addAll(kernels.linkTree());
        }
        StringJoiner text = new StringJoiner("\n");
        for (List<?> list : lists) {
            text.add(String.join("\t", list.stream().map(String::valueOf).toList()));
        }
        return text.toString();
    }

    static ClassFacts read(String text) {
        Iterator<String> lines = List.of(text.split("\n", -1)).iterator();
        Signature signature = Signature.builder(lines.next())
                .fingerprint(lines.next())
                .parameters(items(lines))
                .coordinates(items(lines))
                .inputs(items(lines))
                .outputs(items(lines))
                .taskSpace(items(lines))
                .bodies(items(lines))
                .velocityConstraints(items(lines))
                .constraints(items(lines))
                .redundantConstraints(items(lines))
                .relativeDegree(
                        numbers(lines).stream().mapToInt(Integer::intValue).toArray())
                .internalCoordinates(items(lines))
                .trackingObstacle(lines.next())
                .build();
        List<String> reactions = List.of(items(lines));
        boolean friction = Boolean.parseBoolean(lines.next());
        boolean omitsFriction = Boolean.parseBoolean(lines.next());
        int scratch = Integer.parseInt(lines.next());
        List<List<Integer>> linkTree = new ArrayList<>();
        while (lines.hasNext()) {
            linkTree.add(numbers(lines));
        }
        return new ClassFacts(signature, reactions, friction, omitsFriction, scratch, linkTree);
    }

    private static String[] items(Iterator<String> lines) {
        String line = lines.next();
        return line.isEmpty() ? new String[0] : line.split("\t", -1);
    }

    private static List<Integer> numbers(Iterator<String> lines) {
        List<Integer> numbers = new ArrayList<>();
        for (String item : items(lines)) {
            numbers.add(Integer.valueOf(item));
        }
        return numbers;
    }
}
