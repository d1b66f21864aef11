package org.countwise.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void aCellKeepsItsNumberBesideItsPrintedForm() {
        Table table = new Table(1, "Rule", "Ratio", "p");
        table.row("j2r").brief(2.0 / 3).pValue(1e-7);
        assertThat(table.rows().get(0))
                .containsExactly(
                        new Table.Cell("j2r", Double.NaN),
                        new Table.Cell("0.667", 2.0 / 3),
                        new Table.Cell("<0.0001", 1e-7));
    }

    @Test
    void aFigureAndItsTableKeepTheirReleasedJson() {
        Table table = Table.ofCounts("Arm", List.of("n"), Map.of("High", new int[] {3}))
                .caption("Not in the JSON")
                .footnote("Nor this");
        Figure.Series series =
                Figure.Series.of("s", Figure.Mark.LINE, 0).add(1, 2).add(3, Double.NaN);
        Figure figure = new Figure(
                new Figure.Heading("T", "C"),
                Figure.Axis.of("x", List.of("a")),
                Figure.Axis.of("y", Figure.Spacing.LOG).withReference(1),
                List.of(series),
                table,
                true);
        assertThat(new String(Json.bytes(figure), UTF_8)).isEqualTo("""
                {"title":"T","caption":"C","x":{"label":"x","scale":"category","categories":["a"]},\
                "y":{"label":"y","scale":"log","categories":[],"reference":1.0},\
                "series":[{"name":"s","mark":"line","style":0,"points":[[1.0,2.0]]}],\
                "table":{"labels":1,"header":["Arm","n"],"rows":[["High","3"]]},"small":true}""");
    }
}
