package org.countwise.engine.study;

/** Consecutive trials of one size. A study's trials are numbered from 0. */
public record Batch(int first, int trials, int participants) {

    /** The number after its last trial. */
    public int end() {
        return first + trials;
    }
}
