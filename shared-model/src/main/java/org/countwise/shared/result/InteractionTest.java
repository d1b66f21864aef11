package org.countwise.shared.result;

/**
 * The Wald test that the arms differ alike at every level of a subgroup column. Its numbers are NaN when it does not exist.
 *
 * @param statistic F, which is the chi-square over its degrees of freedom when the denominator's are infinite
 */
public record InteractionTest(
        String estimand, String column, double statistic, int numeratorDf, double denominatorDf, double pValue) {}
