package org.countwise.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.input.RandomTrial.Layout;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.table.Format;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Disposition;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One trial, written in every format and layout, reads back as itself. */
@Tag("integration")
class RoundTripTest {
    private static final int SIZE = 60;

    static Stream<Arguments> formatsAndLayouts() {
        return Arrays.stream(Format.values())
                .flatMap(format -> Arrays.stream(Layout.values()).map(layout -> Arguments.of(format, layout)));
    }

    @ParameterizedTest
    @MethodSource("formatsAndLayouts")
    void theSameTrialComesBack(Format format, Layout layout) {
        // R takes a second to write each sas7bdat file.
        for (int round = 0; round < (format == Format.SAS7BDAT ? 1 : 4); round++) {
            long seed = (format + " " + layout).hashCode() + (long) round;
            RandomTrial truth = new RandomTrial(seed, SIZE);
            boolean twoFiles = seed % 2 == 0;
            byte[] counts = format.write(truth.counts(layout, twoFiles));
            byte[] participants = twoFiles ? format.write(truth.participants()) : null;
            ValidatedTrial read = Inputs.read(layout.plan(), counts, participants);
            assertSame(read, truth, seed);

            byte[] stored = Json.bytes(read.plan());
            assertThat(PlanReader.read("plan.json", stored))
                    .isEqualTo(read.plan())
                    .isEqualTo(Json.read(stored, Plan.class));
            assertSame(Inputs.read(new String(stored, UTF_8), counts, participants), truth, seed);
        }
    }

    private static void assertSame(ValidatedTrial read, RandomTrial truth, long seed) {
        Trial trial = read.trial();
        assertThat(trial.arms()).containsExactly("Placebo", "Active");
        assertThat(trial.visits()).containsExactly("1", "2", "3");
        assertThat(read.accounting().entries())
                .containsExactly(
                        new Disposition.Entry("Placebo", null, SIZE / 2),
                        new Disposition.Entry("Active", null, SIZE / 2));
        for (int i = 0; i < SIZE; i++) {
            RandomTrial.Person person = truth.people.get(i);
            assertThat(List.of(
                            trial.participants().get(i),
                            trial.arm()[i],
                            trial.covariates().get(1).values()[i],
                            trial.covariates().get(2).text(i),
                            trial.baseline().rate(i),
                            trial.trigger()[i]))
                    .as("seed %d", seed)
                    .isEqualTo(List.of(
                            person.id(),
                            person.arm(),
                            person.weight(),
                            person.region(),
                            person.base() / 28.0,
                            person.counts().length));
            for (int j = 0; j < RandomTrial.VISITS; j++) {
                boolean reached = j < person.counts().length;
                assertThat(List.of(trial.countAt(i, j), (int) trial.exposureAt(i, j)))
                        .as("seed %d, %s, visit %d", seed, person.id(), j)
                        .containsExactly(
                                reached ? person.counts()[j] : Trial.MISSING,
                                reached ? person.days(j) : RandomTrial.PERIOD);
            }
        }
    }
}
