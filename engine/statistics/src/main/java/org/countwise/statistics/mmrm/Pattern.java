package org.countwise.statistics.mmrm;

/**
 * The sufficient statistics of the participants who attended the same visits. A participant's predictors u are the group
 * indicators, the baseline if there is one, and the covariates. Their responses y are 0 at the other visits.
 *
 * @param uu Sum uu'
 * @param uy Sum uy'
 * @param yy Sum yy'
 */
record Pattern(int[] visits, int size, double[][] uu, double[][] uy, double[][] yy) {}
