package org.countwise.statistics.dependence.copula;

import org.countwise.statistics.model.FittedCells;

/** One value of the uniform latent variables, with the scores that they give at the current parameters. */
final class LatentScores {
    // These have one entry for each fitted count.
    final double[] uniform;
    final double[] score;

    /** The score less its conditional mean, in conditional standard deviations. */
    final double[] innovation;

    /** For a score that is placed conditionally, the log of its interval's conditional probability. */
    final double[] logChance;

    /** For each participant, the terms of the log density that depend on the uniforms. */
    final double[] logWeight;

    private final int[] start;

    LatentScores(FittedCells cells) {
        start = cells.start;
        uniform = new double[cells.size];
        score = new double[cells.size];
        innovation = new double[cells.size];
        logChance = new double[cells.size];
        logWeight = new double[cells.participants];
    }

    void copy(int participant, LatentScores from) {
        logWeight[participant] = from.logWeight[participant];
        for (int c = start[participant]; c < start[participant + 1]; c++) {
            uniform[c] = from.uniform[c];
            score[c] = from.score[c];
            innovation[c] = from.innovation[c];
            logChance[c] = from.logChance[c];
        }
    }
}
