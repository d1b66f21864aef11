package org.countwise.shared.plan;

import java.util.List;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problem;

/**
 * The limits on input. Each is a setting: the system property {@code countwise.limits.NAME}, or the environment
 * variable {@code COUNTWISE_LIMITS_NAME}.
 */
public enum Limit implements Keyed {
    PARTICIPANTS(50_000, "participants"),
    VISITS(60, "visits"),
    PARTICIPANT_VISITS(600_000, "participant-visits"),
    COVARIATE_COLUMNS(100, "covariate columns after coding"),
    COUNT(10_000_000, "in one count"),
    IMPUTATIONS(10_000, "imputations"),
    BOOTSTRAP_SAMPLES(20_000, "bootstrap samples"),
    BOOTSTRAP_CELLS(2_000_000_000L, "participant-visits in all bootstrap samples together"),
    ESTIMATES(2_000, "estimands' contrasts, subgroups included"),
    DATASETS(1_000_000, "completed datasets in one analysis"),
    DATA_BYTES(200L << 20, "bytes in a data file after decompression"),
    TEXT_BYTES(48L << 20, "bytes of distinct text in a data file"),
    PLAN_BYTES(1 << 20, "bytes in a plan"),
    TRACE_VALUES(16_000_000, "kept parameter values (chains x draws x parameters)"),
    MESSAGE_BYTES(8 << 20, "compressed bytes in one message"),
    LATENT_SCORES(40_000_000, "stored latent scores (imputations x retained counts of participants who need imputing)"),
    SAMPLED_CELLS(30_000_000_000L, "participant-visits times the iterations of all chains"),
    REVISIONS(1_000, "requests that add to one analysis or remove from it"),
    QUEUED_FITS(200, "fits waiting or running"),
    QUEUED_SIMULATIONS(50, "simulation studies waiting or running"),
    SIMULATED_CELLS(
            2_000_000_000L, "participant-visits in all of a study's trials and their bootstrap samples together");

    private final long standard;
    private final String what;

    Limit(long standard, String what) {
        this.standard = standard;
        this.what = what;
    }

    public String variable() {
        return "COUNTWISE_LIMITS_" + name();
    }

    public long value() {
        String text = System.getProperty("countwise.limits." + key(), System.getenv(variable()));
        if (text == null) {
            return standard;
        }
        double value = Numbers.parse(text.strip());
        if (!(value >= 1)) {
            throw new InputException("", variable() + " must be a positive number, not " + Labels.quote(text) + ".");
        }
        return (long) value;
    }

    /** The end of a sentence that names the limit and its setting. */
    public String phrase() {
        return "the limit of " + Numbers.grouped(value()) + " " + what + " (setting " + variable() + ")";
    }

    /** Refuses a size past the limit; {@code subject} starts the message, as in "trial.csv has". */
    public void check(long size, String field, String subject) {
        if (size > value()) {
            throw exceeded(field, subject);
        }
    }

    public InputException exceeded(String field, String subject) {
        return new InputException(
                List.of(new Problem(field, subject + " more than " + phrase() + ".")), name().endsWith("BYTES"));
    }
}
