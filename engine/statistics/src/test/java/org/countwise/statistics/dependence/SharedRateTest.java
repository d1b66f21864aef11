package org.countwise.statistics.dependence;

/** Shows that a dependence which has nothing in common with the copula can be fitted, imputed, checked and simulated through the seam. */
class SharedRateTest extends DependenceContract {
    SharedRateTest() {
        super(new SharedRate());
    }
}
