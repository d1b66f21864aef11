package org.countwise.statistics.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.Trial;

/**
 * A function of the parameters that a reader understands more easily than the parameters themselves, such as a rate ratio.
 *
 * @param visit the visit's label, or "each" when the quantity is the same at all visits
 * @param value computes it from a draw on the natural scale
 */
public record PosteriorQuantity(String name, String visit, ToDoubleFunction<double[]> value) {

    /**
     * The quantities that describe a model: the reference arm's rates with the covariates at their centre, each active arm's ratios to those,
     * and each arm's value of any extra parameter.
     *
     * @param rateScale the amount of exposure for which rates are given
     */
    public static List<PosteriorQuantity> of(ModelLayout layout, double rateScale) {
        Trial trial = layout.trial();
        LinearPredictor predictor = layout.predictor();
        String location = layout.margin().locationName();
        double scale = layout.margin().exposureFactor(rateScale);
        List<PosteriorQuantity> quantities = new ArrayList<>();
        for (int at = 0; at < trial.arms().size() * trial.visitCount(); at++) {
            int arm = at / trial.visitCount();
            int j = at % trial.visitCount();
            quantities.add(new PosteriorQuantity(
                    name(arm == 0 ? location : location + " ratio", trial, arm),
                    trial.visits().get(j),
                    draw -> arm == 0
                            ? scale * Math.exp(predictor.referenceAtCentre(draw, j))
                            : Math.exp(predictor.effectAtCentre(draw, arm, j))));
        }
        layout.margin()
                .extra()
                .ifPresent(extra -> IntStream.range(0, trial.arms().size())
                        .forEach(arm -> quantities.add(new PosteriorQuantity(
                                name(extra.meaning(), trial, arm),
                                "each",
                                draw -> extra.scale().value(layout.extraValue(draw, arm, 1))))));
        return quantities;
    }

    private static String name(String quantity, Trial trial, int arm) {
        return quantity + ": " + Labels.named("arm", trial.arms().get(arm));
    }
}
