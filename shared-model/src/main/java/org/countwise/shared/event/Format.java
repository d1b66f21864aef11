package org.countwise.shared.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import org.countwise.shared.plan.Keyed;
import org.countwise.shared.text.Json;

/** How a revision's work is written, so that no replica acts on part of it. */
public enum Format implements Keyed {
    /** As release 1.0.0 writes it. Any replica may take any step, and the bytes are 1.0.0's. */
    ORIGINAL,
    /** Version 1 with further fields, which a reader may ignore. It is not used while a replica of 1.0.0 is at work. */
    EXTENDED,
    /** Version 2, on topics that 1.0.0 does not read. */
    SECOND;

    /** Every key of a 1.0.0 plan. A value is listed where only some were known, and a star stands for a user's label. */
    private static final Pattern ORIGINAL_KEYS = Pattern.compile("""
            (?x) title | visits | plannedExposure | imputations | seed | output.completed
            | data.(file | sheet | participant | arm | visit | count | exposure | keep | encoding | decimal | missing | notMissing)
            | data.(participants | participantsSheet) | data.(count | exposure | where | participantsWhere).\\*
            | arms.(reference | active) | baseline.(visit | count | exposure) | covariates.(column | type | reference)
            | trigger.(type | column | visitTimes | recordedAfter=(set-aside | keep))
            | imputationModel.(covariateEffects | correlation=(ar1 | exchangeable | unstructured | independent))
            | imputationModel.priors.(coefficientVariance | logDispersionVariance)
            | sampler.(method | chains | warmup | draws | minEss | maxRhat)
            | rules.(by.rules.\\*.)*(name | omega | rateMultiplier.\\* | by.column)
            | rules.(by.rules.\\*.)*strategy=(copy-increments | last-mean-carried-forward | copy-reference)
            | tippingPoint.(name | (omega | rateMultiplier).(from | to | steps))
            | analysis.(model | information) | pooling.(degreesOfFreedom | confidence | completeDataDf)
            """);

    private static final Pattern BY_LABEL =
            Pattern.compile("data.(count|exposure|where|participantsWhere)|rules.*(rateMultiplier|by.rules)");
    private static final Pattern BY_VALUE = Pattern.compile(".*\\.(recordedAfter|correlation|strategy)");

    /** Whether release 1.0.0 knew all that a plan or a rule set says. A key that is added later is unknown to it by default. */
    public static boolean firstReleaseKnows(Object planOrRules) {
        return known(Json.MAPPER.valueToTree(planOrRules), "");
    }

    private static boolean known(JsonNode node, String path) {
        if (node.isObject()) {
            boolean labels = BY_LABEL.matcher(path).matches();
            return node.propertyStream()
                    .allMatch(entry -> known(
                            entry.getValue(), (path.isEmpty() ? "" : path + ".") + (labels ? "*" : entry.getKey())));
        }
        if (node.isArray() && !node.isEmpty()) {
            return node.valueStream().allMatch(item -> known(item, path));
        }
        return (node.isArray() && (path.equals("rules") || path.equals("covariates")))
                || ORIGINAL_KEYS
                        .matcher(BY_VALUE.matcher(path).matches() ? path + "=" + node.asText() : path)
                        .matches();
    }

    public Lane lane(boolean bulk) {
        return new Lane(this == SECOND, bulk);
    }
}
