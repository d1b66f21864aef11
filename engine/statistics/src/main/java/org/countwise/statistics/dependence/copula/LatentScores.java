package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.model.FittedCells;

/** One value of the uniform latent variables, with the scores that they give at the current parameters. */
final class LatentScores {
    // These have one entry for each slot.
    final double[] uniform;
    final double[] score;

    /** The score less its conditional mean, in conditional standard deviations. */
    final double[] innovation;

    /** For a score that is placed conditionally, the log of its interval's conditional probability. */
    final double[] logChance;

    /** For each participant, the terms of the log density that depend on the uniforms. */
    final double[] logWeight;

    LatentScores(FittedCells cells) {

        uniform = new double[cells.size];
        score = new double[cells.size];
        innovation = new double[cells.size];
        logChance = new double[cells.size];
        logWeight = new double[cells.participants];
    }

    /** Takes over another's values in one slot. */
    void copy(int slot, LatentScores from) {
        uniform[slot] = from.uniform[slot];
        score[slot] = from.score[slot];
        innovation[slot] = from.innovation[slot];
        logChance[slot] = from.logChance[slot];
    }
}
