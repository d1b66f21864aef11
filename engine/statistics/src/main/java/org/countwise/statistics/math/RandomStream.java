package org.countwise.statistics.math;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** Random numbers that depend on the seed and on what they are for, never on a thread, batch or clock. */
public final class RandomStream {
    /** What a stream is for. The codes are part of every stored result and never change. */
    public enum Purpose {
        CHAIN(1),
        MISSING_SCORES(2),
        GIVEN_SCORES(3),
        REPLICATE(4),
        RESIDUAL(5),
        ZERO_CHECK(6),
        SIMULATED_TRIAL(7),
        RESAMPLE(8),
        SAMPLE_CHAIN(9),
        REST_OF_PERIOD(10),
        CAREFUL_CHAIN(11),
        LEAVE_ONE_OUT(12),
        MULTIPLIER(13),
        EVENT_TIMES(14);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private final XoRoShiRo128PlusPlus generator;

    private RandomStream(long state) {
        generator = new XoRoShiRo128PlusPlus(mix(state), mix(state + GOLDEN));
    }

    public static RandomStream of(long seed, Purpose purpose, int first, int second) {
        return new RandomStream(mix(mix(mix(mix(seed) + purpose.code) + first) + second));
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long value) {
        long z = value + GOLDEN;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    public long nextLong() {
        return generator.next();
    }

    /** Uniform on the open interval (0, 1). */
    public double uniform() {
        return ((generator.next() >>> 12) + 0.5) * 0x1p-52;
    }

    /** A gamma number with this shape and a scale of 1. */
    public double gamma(double shape) {
        return GammaDistribution.of(shape, 1).createSampler(generator).sample();
    }

    public double normal() {
        return Normal.quantile(uniform());
    }
}
