package org.countwise.statistics.mmrm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The data, reduced to sums of products for each pattern of attendance. To keep those sums accurate, each response is taken
 * from the mean of its group and visit, each covariate from its own mean, and all are scaled to about 1. Visits that nobody
 * attended are left out.
 */
final class Observations {
    /** A response whose variance is below this share of the mean square of all responses varies only by rounding. */
    private static final double CONSTANT = 1e-22;

    final int groups;
    /** The number of visits that somebody attended. */
    final int visits;
    /** The number of visits in the data, attended or not. */
    final int plannedVisits;
    /** The position in the data of each attended visit. */
    final int[] position;
    /** The number of predictors that have a coefficient at each visit. They come first. */
    final int byVisit;

    final int predictors;
    /** The number of participants with a response. */
    final int size;
    /** What the responses were divided by. */
    final double unit;
    /** The number of responses, by group and visit. */
    final int[][] attended;
    /** What was taken from the scaled responses, by group and visit. */
    final double[][] cellMean;
    /** What was taken from each scaled predictor. */
    final double[] centre;
    /** The mean square of the centred responses at each visit. */
    final double[] variance;

    final List<Pattern> patterns = new ArrayList<>();
    final StepBudget workload;

    private final Mmrm.Data data;
    private final double[] predictorUnit;

    Observations(Mmrm.Data data) throws NoFitException {
        this.data = data;
        Map<BitSet, List<Integer>> byPattern = byPattern(data.response());
        if (byPattern.isEmpty()) {
            throw new NoFitException("no participant has a response");
        }
        BitSet any = new BitSet();
        byPattern.keySet().forEach(any::or);
        position = any.stream().toArray();
        visits = position.length;
        plannedVisits = data.response()[0].length;
        groups = data.groups();
        byVisit = groups + (data.slopeByVisit() == null ? 0 : 1);
        predictors = byVisit + data.covariates()[0].length;
        int[] analysed = byPattern.values().stream()
                .flatMap(List::stream)
                .mapToInt(i -> i)
                .toArray();
        size = analysed.length;
        workload = StepBudget.of(size, byPattern.size(), visits, byVisit, predictors);

        centre = new double[predictors];
        predictorUnit = new double[predictors];
        centrePredictors(analysed);
        unit = responseUnit(analysed);
        attended = new int[groups][visits];
        cellMean = new double[groups][visits];
        double meanSquare = centreResponses(analysed);
        byPattern.forEach((seen, members) -> patterns.add(sums(seen, members)));
        variance = new double[visits];
        for (int j = 0; j < visits; j++) {
            checkPairs(j);
            variance[j] = variance(j, meanSquare);
        }
    }

    /** True when every analysed participant attended every visit. */
    boolean complete() {
        return patterns.size() == 1;
    }

    private static Map<BitSet, List<Integer>> byPattern(double[][] response) {
        Map<BitSet, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < response.length; i++) {
            BitSet seen = new BitSet();
            for (int j = 0; j < response[i].length; j++) {
                seen.set(j, !Double.isNaN(response[i][j]));
            }
            if (!seen.isEmpty()) {
                members.computeIfAbsent(seen, key -> new ArrayList<>()).add(i);
            }
        }
        return members;
    }

    private double predictor(int participant, int column) {
        double[] baseline = data.slopeByVisit();
        return baseline != null && column == groups
                ? baseline[participant]
                : data.covariates()[participant][column - byVisit];
    }

    private void centrePredictors(int[] analysed) throws NoFitException {
        for (int c = groups; c < predictors; c++) {
            double largest = Double.MIN_NORMAL;
            for (int i : analysed) {
                largest = Math.max(largest, Math.abs(predictor(i, c)));
            }
            if (!Double.isFinite(largest)) {
                throw new NoFitException("a baseline or covariate is not a finite number");
            }
            predictorUnit[c] = largest;
            for (int i : analysed) {
                centre[c] += predictor(i, c) / largest;
            }
            centre[c] /= size;
        }
    }

    private double responseUnit(int[] analysed) throws NoFitException {
        double largest = Double.MIN_NORMAL;
        for (int i : analysed) {
            for (double y : data.response()[i]) {
                largest = Double.isNaN(y) ? largest : Math.max(largest, Math.abs(y));
            }
        }
        if (Double.isInfinite(largest)) {
            throw new NoFitException("a response is infinite");
        }
        return largest;
    }

    /** Finds the cell means, and returns the mean square of the scaled responses. */
    private double centreResponses(int[] analysed) {
        double squares = 0;
        int count = 0;
        for (int i : analysed) {
            int g = data.group()[i];
            for (int j = 0; j < visits; j++) {
                double y = data.response()[i][position[j]] / unit;
                if (!Double.isNaN(y)) {
                    cellMean[g][j] += (y - cellMean[g][j]) / ++attended[g][j];
                    squares += y * y;
                    count++;
                }
            }
        }
        return squares / count;
    }

    private Pattern sums(BitSet seen, List<Integer> members) {
        int[] own =
                IntStream.range(0, visits).filter(j -> seen.get(position[j])).toArray();
        Pattern sums = new Pattern(
                own,
                members.size(),
                new double[predictors][predictors],
                new double[predictors][visits],
                new double[visits][visits]);
        double[] u = new double[predictors];
        double[] y = new double[visits];
        for (int i : members) {
            int g = data.group()[i];
            Arrays.fill(u, 0);
            u[g] = 1;
            for (int c = groups; c < predictors; c++) {
                u[c] = predictor(i, c) / predictorUnit[c] - centre[c];
            }
            for (int j : own) {
                y[j] = data.response()[i][position[j]] / unit - cellMean[g][j];
            }
            for (int c = 0; c < predictors; c++) {
                Matrices.add(sums.uu()[c], u[c], u);
                Matrices.add(sums.uy()[c], u[c], y);
            }
            for (int j : own) {
                Matrices.add(sums.yy()[j], y[j], y);
            }
        }
        return sums;
    }

    private void checkPairs(int visit) throws NoFitException {
        BitSet together = new BitSet();
        for (Pattern pattern : patterns) {
            if (Arrays.binarySearch(pattern.visits(), visit) >= 0) {
                Arrays.stream(pattern.visits()).forEach(together::set);
            }
        }
        int other = together.nextClearBit(0);
        if (other < visits) {
            throw new NoFitException("no participant has a response at both " + name(visit) + " and " + name(other)
                    + ", so their covariance is unknown");
        }
    }

    private double variance(int visit, double meanSquare) throws NoFitException {
        double squares = patterns.stream()
                .mapToDouble(pattern -> pattern.yy()[visit][visit])
                .sum();
        int count = Arrays.stream(attended).mapToInt(row -> row[visit]).sum();
        if (squares / count <= CONSTANT * meanSquare) {
            throw new NoFitException("the response does not vary within any group at " + name(visit));
        }
        return squares / count;
    }

    /** A visit as a reason names it. */
    String name(int visit) {
        return nameOfPosition(position[visit]);
    }

    static String nameOfPosition(int position) {
        int n = position + 1;
        int last = n / 10 % 10 == 1 ? 0 : n % 10;
        return "the " + n + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th") + " visit";
    }
}
