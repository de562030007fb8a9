package dev.undershoot.modeling.linear;

import dev.undershoot.modeling.algebra.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Rows and columns of a matrix of terms that share no unknown with the others, in the search for its kernel. */
public record NullSpaceBlock(List<Integer> rows, List<Integer> columns) {
    /** Splits a matrix. A row with a single unknown makes it zero, so neither belongs to a block. */
    public static List<NullSpaceBlock> of(List<List<Term>> matrix) {
        List<NullSpaceBlock> blocks = new ArrayList<>();
        for (int i = 0; i < matrix.size(); i++) {
            List<Term> row = matrix.get(i);
            blocks.add(new NullSpaceBlock(
                    List.of(i),
                    IntStream.range(0, row.size())
                            .filter(j -> !row.get(j).isZero())
                            .boxed()
                            .toList()));
        }
        for (var single = single(blocks); single.isPresent(); single = single(blocks)) {
            Predicate<Integer> open = Predicate.not(single.get().columns::contains);
            blocks.replaceAll(block -> new NullSpaceBlock(
                    block.rows, block.columns.stream().filter(open).toList()));
        }
        blocks.removeIf(block -> block.columns.isEmpty());
        List<NullSpaceBlock> joined = new ArrayList<>();
        for (NullSpaceBlock block : blocks) {
            List<NullSpaceBlock> touched =
                    joined.stream().filter(block::touches).toList();
            joined.removeAll(touched);
            joined.add(touched.stream().reduce(block, NullSpaceBlock::with));
        }
        return joined;
    }

    private static Optional<NullSpaceBlock> single(List<NullSpaceBlock> blocks) {
        return blocks.stream().filter(block -> block.columns.size() == 1).findFirst();
    }

    private boolean touches(NullSpaceBlock other) {
        return columns.stream().anyMatch(other.columns::contains);
    }

    private NullSpaceBlock with(NullSpaceBlock other) {
        return new NullSpaceBlock(union(rows, other.rows), union(columns, other.columns));
    }

    private static List<Integer> union(Collection<Integer> first, Collection<Integer> second) {
        Set<Integer> all = new TreeSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}
