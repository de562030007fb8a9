package dev.undershoot.modeling.derivation;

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
record KernelBlock(List<Integer> rows, List<Integer> columns) {
    /** Splits a matrix. A row with a single unknown makes it zero, so neither belongs to a block. */
    static List<KernelBlock> of(List<List<Term>> matrix) {
        List<KernelBlock> blocks = new ArrayList<>();
        for (int i = 0; i < matrix.size(); i++) {
            List<Term> row = matrix.get(i);
            blocks.add(new KernelBlock(
                    List.of(i),
                    IntStream.range(0, row.size())
                            .filter(j -> !row.get(j).isZero())
                            .boxed()
                            .toList()));
        }
        for (var single = single(blocks); single.isPresent(); single = single(blocks)) {
            Predicate<Integer> open = Predicate.not(single.get().columns::contains);
            blocks.replaceAll(block -> new KernelBlock(
                    block.rows, block.columns.stream().filter(open).toList()));
        }
        blocks.removeIf(block -> block.columns.isEmpty());
        List<KernelBlock> joined = new ArrayList<>();
        for (KernelBlock block : blocks) {
            List<KernelBlock> touched = joined.stream().filter(block::touches).toList();
            joined.removeAll(touched);
            joined.add(touched.stream().reduce(block, KernelBlock::with));
        }
        return joined;
    }

    private static Optional<KernelBlock> single(List<KernelBlock> blocks) {
        return blocks.stream().filter(block -> block.columns.size() == 1).findFirst();
    }

    private boolean touches(KernelBlock other) {
        return columns.stream().anyMatch(other.columns::contains);
    }

    private KernelBlock with(KernelBlock other) {
        return new KernelBlock(union(rows, other.rows), union(columns, other.columns));
    }

    private static List<Integer> union(Collection<Integer> first, Collection<Integer> second) {
        Set<Integer> all = new TreeSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}
