package org.countwise.shared.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Side;
import org.junit.jupiter.api.Test;

class DefaultTest {
    private record Example(
            @Default("false") boolean flag,
            @Default("1") double per,
            @Default("lower") Side side,
            @Default("") String name,
            @Default("[]") List<Integer> list,
            @Default("{}") Map<String, Double> map) {}

    private static final Example STANDARD = new Example(false, 1, Side.LOWER, "", List.of(), Map.of());

    @Test
    void aDefaultIsLeftOutAndAnAbsentOrNullKeyIsReadAsIt() {
        assertThat(new String(Json.bytes(STANDARD), UTF_8)).isEqualTo("{}");
        assertThat(Json.read("{}".getBytes(UTF_8), Example.class)).isEqualTo(STANDARD);
        assertThat(Json.read("{\"per\": null, \"list\": null}".getBytes(UTF_8), Example.class))
                .isEqualTo(STANDARD);
    }

    @Test
    void anyOtherValueIsWrittenEvenWhenItIsZero() {
        Example other = new Example(true, 0, Side.HIGHER, "n", List.of(2), Map.of("A", 0.5));
        assertThat(new String(Json.bytes(other), UTF_8))
                .isEqualTo(
                        "{\"flag\":true,\"per\":0.0,\"side\":\"higher\",\"name\":\"n\",\"list\":[2],\"map\":{\"A\":0.5}}");
        assertThat(Json.read(Json.bytes(other), Example.class)).isEqualTo(other);
    }
}
