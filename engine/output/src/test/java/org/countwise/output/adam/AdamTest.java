package org.countwise.output.adam;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.countwise.output.HandMade;
import org.countwise.output.results.Results;
import org.countwise.shared.text.Numbers;
import org.junit.jupiter.api.Test;

/** Reads the transport file back by the layout in SAS's technical paper TS-140. */
class AdamTest {
    private static final Results RESULTS =
            HandMade.results("rules: [{name: copy-reference, omega: 1}]\noutput: {adam: true, studyId: S1}");

    private static double fromIbm(long bits) {
        return (bits < 0 ? -1 : 1)
                * Math.scalb((double) (bits & 0xff_ffff_ffff_ffffL), 4 * ((int) (bits >>> 56 & 0x7f) - 64) - 56);
    }

    private static List<Map<String, String>> read(byte[] file) {
        String text = new String(file, US_ASCII);
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int names = text.indexOf("HEADER RECORD*******NAMESTR");
        int variables = Integer.parseInt(text.substring(names + 54, names + 58));
        List<Map<String, String>> rows = new ArrayList<>();
        for (int at = text.indexOf("HEADER RECORD*******OBS") + 80;
                !text.substring(at).isBlank(); ) {
            Map<String, String> row = new HashMap<>();
            for (int k = 0; k < variables; k++) {
                int descriptor = names + 80 + 140 * k;
                int length = bytes.getShort(descriptor + 4);
                String value = bytes.getShort(descriptor) == 1
                        ? Numbers.exact(fromIbm(bytes.getLong(at)))
                        : text.substring(at, at + length).strip();
                row.put(text.substring(descriptor + 8, descriptor + 16).strip(), value);
                at += length;
            }
            rows.add(row);
        }
        return rows;
    }

    @Test
    void eachImputationHasARowForEveryPeriodThatExists() {
        byte[] file = HandMade.file(RESULTS, "adam/copy-reference.xpt");
        assertThat(file.length % 80).isZero();
        assertThat(read(file))
                .extracting(
                        row -> Stream.of("STUDYID", "IMPID", "USUBJID", "TRTP", "AVISITN", "AVAL", "EXPOSURE", "DTYPE")
                                .map(row::get)
                                .collect(Collectors.joining(" "))
                                .strip())
                .hasSize(22)
                .startsWith(
                        "S1 1 P0 A0 0 2 1",
                        "S1 1 P0 A0 1 8 2",
                        "S1 1 P1 A0 0 4 1",
                        "S1 1 P1 A0 1 10 1 MI",
                        "S1 1 P2 A0 0 6 1",
                        "S1 1 P3 A1 0 1 1")
                .endsWith("S1 2 P4 A1 1 200 1 MI", "S1 2 P5 A1 0 0 1", "S1 2 P5 A1 1 5 1");
    }

    @Test
    void theMetadataKeepTheNamesThatWereShortened() {
        assertThat(new String(HandMade.file(RESULTS, "adam/metadata.csv"), UTF_8))
                .contains(
                        "\"Completed counts, rule copy-reference\",copy-reference,",
                        ",USUBJID,text,2,Unique Subject Identifier,",
                        ",AVAL,number,8,");
    }

    /** The first three are worked examples of IBM's hexadecimal floating point. */
    @Test
    void numbersAreIbmFloatingPointAndLoseNothing() {
        assertThat(TransportFile.number(1)).isEqualTo(0x4110_0000_0000_0000L);
        assertThat(TransportFile.number(100)).isEqualTo(0x4264_0000_0000_0000L);
        assertThat(TransportFile.number(-118.625)).isEqualTo(0xC276_A000_0000_0000L);
        assertThat(TransportFile.number(Double.NaN)).isEqualTo(0x2E00_0000_0000_0000L);
        assertThatThrownBy(() -> TransportFile.number(1e80)).isInstanceOf(IllegalArgumentException.class);
        Random random = new Random(1);
        for (int k = 0; k < 1000; k++) {
            double value = Math.scalb(random.nextGaussian(), random.nextInt(-200, 200));
            assertThat(fromIbm(TransportFile.number(value))).isEqualTo(value);
        }
    }

    @Test
    void namesAreLegalAndDistinctAndLabelsFit() {
        assertThat(SasNames.of(
                        List.of("région", "region", "2nd dose", "aval", "long_name_1", "long_name_2"), List.of("AVAL")))
                .containsExactly("REGION2", "REGION", "V2ND_DOS", "AVAL2", "LONG_NAM", "LONG_NA2");
        assertThat(SasNames.labels(List.of("é".repeat(30), "é".repeat(31), "short")))
                .containsExactly("é".repeat(19) + "~1", "é".repeat(19) + "~2", "short");
    }
}
