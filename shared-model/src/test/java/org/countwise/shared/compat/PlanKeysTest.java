package org.countwise.shared.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanKeysTest {

    private static Map<String, Release> keys(String json) {
        return PlanKeys.of(Json.read(json.replace('\'', '"').getBytes(UTF_8), JsonNode.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'data': {'where': {'PARAMCD': ['A']}, 'keep': []}, 'visits': ['1']}             | 1.0.0
            {'rules': [{'by': {'column': 'c', 'rules': {'x': {'strategy': 'copy-reference'}}}}]} | 1.0.0
            {'rules': [{'by': {'column': 'c', 'rules': {'x': {'strategy': 'return-to-baseline'}}}}]} | 1.1.0
            {'visits': [{'label': '1', 'days': [1, 28]}]}                                    | 1.1.0
            {'data': {'missing': {'age': ['99']}}}                                           | 1.1.0
            {'compare': {}}                                                                  | 1.1.0
            {'removed': ['r']}                                                               | 1.1.0
            """)
    void aListedKeyNeedsTheReleaseThatAddedIt(String json, String release) {
        assertThat(Collections.max(keys(json).values())).hasToString(release);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'unheardOf': 1}                                                     | unheardOf
            {'unheardOf': {}}                                                    | unheardOf
            {'data': {'unheardOf': {'Smith': 1}}}                                | data.unheardOf
            {'imputationModel': {'margin': 'unheard-of'}}                        | imputationModel.margin unheard-of
            {'estimands': [{'name': 'e', 'unheardOf': true}]}                    | estimands.unheardOf
            {'rules': [{'by': {'rules': {'Smith': {'unheardOf': 1}}}}]}          | rules.unheardOf
            {'data': {'participant': ['a list', 'where text was']}}              | data.participant
            """)
    void anUnlistedKeyChoiceOrShapeNeedsThisReleaseAndNamesNoLabel(String json, String key) {
        assertThat(keys(json)).containsEntry(key, Release.CURRENT);
        assertThat(keys(json).keySet()).noneMatch(name -> name.contains("Smith"));
    }

    /** Otherwise a choice that is added later would pass for one that old replicas know. */
    @Test
    void everyKeyWithChoicesListsThem() {
        Set<String> withChoices = new HashSet<>();
        collect(Plan.class, "", withChoices, 0);
        assertThat(withChoices)
                .contains("imputationModel.margin", "rules[].strategy", "pooling.variance[]", "data.decimal");
        assertThat(PlanKeys.unrestricted()).doesNotContainAnyElementsOf(withChoices);
    }

    private static void collect(Type type, String path, Set<String> found, int depth) {
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            collect(list.getActualTypeArguments()[0], path + "[]", found, depth);
        } else if (type instanceof Class<?> choice && choice.isEnum()) {
            found.add(path);
        } else if (type instanceof Class<?> group && group.isRecord() && depth < 6) {
            for (RecordComponent part : group.getRecordComponents()) {
                boolean unwrapped = part.getAccessor().isAnnotationPresent(JsonUnwrapped.class);
                collect(
                        part.getGenericType(),
                        unwrapped ? path : (path.isEmpty() ? "" : path + ".") + part.getName(),
                        found,
                        depth + 1);
            }
        }
    }

    @Test
    void aReplicasClientIdTellsItsRelease() {
        assertThat(Release.ofClient(Release.CURRENT.clientIdPrefix() + "kafka-consumer-draws"))
                .isEqualTo(Release.CURRENT);
        assertThat(Release.ofClient("countwise-kafka-consumer-draws")).isEqualTo(Release.PREVIOUS);
        assertThat(Release.ofClient("countwise-1.10.0-x").isAfter(Release.parse("1.9.3")))
                .isTrue();
    }

    @Test
    void thisReleaseReadsThePartsThatItHidesFromOlderOnes() {
        String name = PartKinds.nameOf("rules", Release.CURRENT);
        assertThat(name).isNotIn("rules", "rules2");
        assertThat(PartKinds.condition("rules")).contains("'" + name + "'", "'rules'", "'rules2'");
    }
}
