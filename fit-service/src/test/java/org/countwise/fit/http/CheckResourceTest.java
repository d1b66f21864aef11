package org.countwise.fit.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.countwise.fit.jobs.JobsRig;
import org.countwise.support.Rig;
import org.countwise.support.http.Requests;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.junit.jupiter.api.Test;

class CheckResourceTest extends JobsRig {
    private Requests.Reply check(MultipartFormDataInput form) {
        return Requests.call(() -> new CheckResource(
                        admission, new StudyAccess(Requests.policy(new Rig(), false), stores.store()), noSources)
                .check(form));
    }

    @Test
    void itDescribesTheTrialAndStoresNothing() {
        JsonNode check = check(Forms.withFile("trial.csv", Forms.DATA)).json();
        assertThat(check.get("participants").asInt()).isEqualTo(59);
        assertThat(check.get("arms")).map(JsonNode::asText).containsExactly("placebo", "progabide");
        assertThat(check.get("visits")).map(JsonNode::asText).containsExactly("1", "2", "3", "4");
        assertThat(check.get("text").asText()).contains("59 participants in 2 arms");
        assertThat(stores.catalogue().list(0, 1, null).total()).isZero();
    }

    @Test
    void aMistakeInThePlanNamesItsKey() {
        Requests.Reply reply = check(Forms.of("plan", Forms.PLAN + "sede: 1", "data", Forms.DATA));
        assertThat(reply.refusal()).startsWith("422 ").contains("sede", "seed");
        assertThat(reply.json().get("problems")).hasSize(1);
    }

    @Test
    void aMistakeInTheDataNamesTheFileWithoutTheClientsFolders() {
        assertThat(check(Forms.withFile("C:\\unblinded\\diary.csv", Forms.DATA.replace("seizures", "fits")))
                        .refusal())
                .startsWith("422 ")
                .contains("diary.csv", "seizures")
                .doesNotContain("unblinded");
    }

    @Test
    void aWrongPartIsNamed() {
        assertThat(check(Forms.of("plan", Forms.PLAN)).refusal()).startsWith("400 The request has no part \"data\"");
        assertThat(check(null).refusal()).startsWith("400 The request has no part \"plan\"");
        assertThat(check(Forms.of("plan", "", "plan", "")).refusal())
                .startsWith("400 ")
                .contains("\"plan\" more than once");
        assertThat(check(Forms.of("partcipants", "")).refusal())
                .startsWith("400 ")
                .contains("\"partcipants\"", "participants");
    }
}
