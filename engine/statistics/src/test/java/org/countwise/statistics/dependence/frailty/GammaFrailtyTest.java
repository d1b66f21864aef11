package org.countwise.statistics.dependence.frailty;

import org.countwise.statistics.dependence.DependenceContract;

class GammaFrailtyTest extends DependenceContract {
    GammaFrailtyTest() {
        super(new GammaFrailty());
    }
}
