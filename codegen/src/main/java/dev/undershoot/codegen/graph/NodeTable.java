package dev.undershoot.codegen.graph;

import java.util.Arrays;

/** Stores each distinct (operation, left, right) once, in arrays, since large models have millions. */
final class NodeTable {
    private Op[] ops = new Op[1024];
    private int[] lefts = new int[ops.length];
    private int[] rights = new int[ops.length];
    private int[] delays = new int[ops.length];
    private int size;

    /** An open hash table of node numbers plus one. */
    private int[] table = new int[2 * ops.length];

    /** Returns the number of the node, which is higher than those of all nodes made before it. */
    int intern(Op op, int left, int right, int delay) {
        if (size == ops.length) {
            grow();
        }
        int slot = slot(op, left, right);
        if (table[slot] == 0) {
            ops[size] = op;
            lefts[size] = left;
            rights[size] = right;
            delays[size] = delay;
            table[slot] = ++size;
        }
        return table[slot] - 1;
    }

    Op op(int node) {
        return ops[node];
    }

    int left(int node) {
        return lefts[node];
    }

    int right(int node) {
        return rights[node];
    }

    int delay(int node) {
        return delays[node];
    }

    private int slot(Op op, int left, int right) {
        long hash = ((long) left << 32 ^ right) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ hash >>> 29 ^ op.name().hashCode()) * 0xBF58476D1CE4E5B9L;
        int slot = (int) (hash >>> 33) & (table.length - 1);
        while (table[slot] != 0) {
            int node = table[slot] - 1;
            if (ops[node] == op && lefts[node] == left && rights[node] == right) {
                break;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        ops = Arrays.copyOf(ops, 2 * size);
        lefts = Arrays.copyOf(lefts, 2 * size);
        rights = Arrays.copyOf(rights, 2 * size);
        delays = Arrays.copyOf(delays, 2 * size);
        table = new int[4 * size];
        for (int node = 0; node < size; node++) {
            table[slot(ops[node], lefts[node], rights[node])] = node + 1;
        }
    }
}
