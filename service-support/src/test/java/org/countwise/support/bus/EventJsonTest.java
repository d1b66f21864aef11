package org.countwise.support.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.countwise.shared.event.CompletedDataset;
import org.countwise.shared.event.RequestedEstimands;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.text.Json;
import org.countwise.shared.text.Product;
import org.countwise.shared.trial.Trial;
import org.junit.jupiter.api.Test;

/** Against Jackson alone. */
class EventJsonTest {
    private static Trial trial(int count) {
        return new Trial(
                List.of("é"),
                List.of("A"),
                List.of("1"),
                new int[1],
                new int[1],
                new int[] {count},
                new double[] {0.1},
                List.of(),
                List.of());
    }

    private static CompletedDataset dataset(Trial trial, int imputation) {
        return new CompletedDataset(
                "a",
                1,
                "j2r",
                imputation,
                trial,
                trial.count(),
                true,
                new AnalysisSpec(AnalysisSpec.Model.NB_GLM, null),
                new RequestedEstimands(true, List.of()),
                true,
                null,
                Product.VERSION);
    }

    private static CompletedDataset read(byte[] value) throws IOException {
        return (CompletedDataset) EventJson.read(value, Json.MAPPER.reader(), CompletedDataset.class);
    }

    @Test
    void moreTrialsThanAreRememberedKeepTheirOwnBytes() throws IOException {
        List<Trial> trials = IntStream.range(0, 40).mapToObj(k -> trial(k)).toList();
        Random random = new Random(1);
        for (int k = 0; k < 400; k++) {
            CompletedDataset dataset = dataset(trials.get(random.nextInt(trials.size())), k);
            byte[] value = EventJson.write(dataset);
            assertThat(value).isEqualTo(Json.bytes(dataset)).isEqualTo(Json.bytes(read(value)));
            assertThat(read(value).trial()).isSameAs(read(value).trial());
        }
    }

    @Test
    void anotherWritersLayoutIsReadAlike() throws IOException {
        CompletedDataset dataset = dataset(trial(4), 1);
        String pretty = new String(Json.pretty(dataset), UTF_8);
        String decoy = "{\"note\": \"µ \\\"trial\\\": {\", \"more\": {\"trial\": {}}," + pretty.substring(1);
        for (byte[] value : List.of(
                pretty.getBytes(UTF_8),
                decoy.getBytes(UTF_8),
                ("\uFEFF" + pretty).getBytes(UTF_8),
                pretty.getBytes(StandardCharsets.UTF_16BE))) {
            assertThat(Json.bytes(read(value))).isEqualTo(Json.bytes(dataset));
        }
        assertThatThrownBy(() -> read(Arrays.copyOf(Json.bytes(dataset), 120))).isInstanceOf(IOException.class);
    }
}
