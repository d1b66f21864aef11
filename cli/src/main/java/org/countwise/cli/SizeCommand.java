package org.countwise.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.text.Problems;
import org.countwise.statistics.simulate.SampleSize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Say how many participants a two-arm trial needs, if those who leave do so at random.",
        footer = {
            "%nExample:",
            "  countwise size --rate 1.8 --rate-ratio 0.65 --dispersion 0.8 --exposure 1 --power 0.9"
        })
final class SizeCommand extends Subcommand {
    private static final double LARGEST = 1e6;
    private static final double MOST_PARTICIPANTS = 1e9;

    enum Format {
        TEXT,
        CSV
    }

    @Option(
            names = "--rate",
            required = true,
            paramLabel = "RATE",
            description = "The reference arm's events in one unit of exposure.")
    double rate;

    @Option(
            names = "--rate-ratio",
            required = true,
            paramLabel = "RATIO",
            description = "The active arm's true rate over the reference arm's.")
    double rateRatio;

    @Option(
            names = "--dispersion",
            required = true,
            paramLabel = "K",
            description = "k in the variance mu + k mu^2, as in SAS. It is 1 / theta in R, and 0 for Poisson counts.")
    double dispersion;

    @Option(
            names = "--exposure",
            required = true,
            paramLabel = "TIME",
            description = "Each participant's planned follow-up, in the rate's unit.")
    double exposure;

    @Option(names = "--power", required = true, paramLabel = "POWER", description = "Such as 0.9.")
    double power;

    @Option(names = "--alpha", paramLabel = "LEVEL", description = "The two-sided level (default: 0.05).")
    double alpha = 0.05;

    @Option(
            names = "--allocation",
            paramLabel = "R",
            description = "The active arm's size over the reference arm's (default: 1).")
    double allocation = 1;

    @Option(
            names = "--null-value",
            paramLabel = "RATIO",
            description =
                    "A margin that the ratio must be shown to be below (default: 1, for a difference either way).")
    double nullValue = 1;

    @Option(
            names = "--dropout",
            paramLabel = "SHARE",
            description = "The share who leave by the end, at a constant hazard (default: 0).")
    double dropout;

    @Option(names = "--format", paramLabel = "text|csv", description = "How to print the answer (default: text).")
    Format format = Format.TEXT;

    @Override
    void execute(PrintWriter out, Terminal terminal) {
        refuseWhatHasNoAnswer();
        SampleSize size = new SampleSize(rate, rateRatio, dispersion, exposure, dropout, allocation, nullValue, alpha);
        double reference = size.reference(power);
        double active = size.active(reference);
        if (reference + active > MOST_PARTICIPANTS) {
            throw new InputException(
                    "",
                    "The trial would need more than a billion participants. The ratio is too near its null value, or the events are too rare.");
        }
        double reached = size.power(reference, active);
        out.println(
                format == Format.CSV
                        ? "reference,active,total,power\n"
                                + DoubleStream.of(reference, active, reference + active, reached)
                                        .mapToObj(Numbers::exact)
                                        .collect(Collectors.joining(","))
                        : Numbers.grouped((long) (reference + active)) + " participants, "
                                + Numbers.grouped((long) reference) + " in the reference arm and "
                                + Numbers.grouped((long) active) + " in the active arm, give a power of "
                                + Numbers.fixed(100 * reached, 1) + "%.");
        terminal.say(
                "This assumes that counts are missing at random. Under jump to reference the power can be far lower: find it with a study, by countwise simulate.");
    }

    private void refuseWhatHasNoAnswer() {
        Problems problems = new Problems();
        BiConsumer<Boolean, String> require = (holds, message) -> {
            if (!holds) {
                problems.add(message, message);
            }
        };
        new TreeMap<>(Map.of(
                        "--rate",
                        rate,
                        "--rate-ratio",
                        rateRatio,
                        "--exposure",
                        exposure,
                        "--allocation",
                        allocation,
                        "--null-value",
                        nullValue))
                .forEach((name, value) -> require.accept(
                        value >= 1 / LARGEST && value <= LARGEST,
                        name + " must be a positive number from 0.000001 to 1,000,000."));
        require.accept(dispersion >= 0 && dispersion <= 1000, "--dispersion must be from 0 to 1,000.");
        require.accept(dropout >= 0 && dropout < 1, "--dropout must be a share from 0 to below 1, such as 0.25.");
        require.accept(alpha >= 1e-12 && alpha < 1, "--alpha must be between 0 and 1, such as 0.05.");
        require.accept(
                power < 1 && power > Math.min(0.5, alpha), "--power must be above alpha and below 1, such as 0.9.");
        problems.throwIfAny();
        require.accept(
                rateRatio != nullValue,
                "--rate-ratio is the null value, " + Numbers.exact(nullValue)
                        + ", so no size gives more power than alpha.");
        require.accept(
                nullValue == 1 || rateRatio <= nullValue,
                "--rate-ratio " + Numbers.exact(rateRatio) + " is on the wrong side of --null-value "
                        + Numbers.exact(nullValue)
                        + ". No size can show that the ratio is below a margin which it is above.");
        problems.throwIfAny();
    }
}
