package org.countwise.output.report;

import java.util.List;

/**
 * What a study found.
 *
 * @param tables the main one first
 * @param findings sentences that the command prints, and the report opens with
 * @param protocol the sentences of a paragraph for a protocol, with which the report ends
 */
public record StudyResults(List<StudyTable> tables, List<String> findings, List<String> protocol) {

    public static StudyResults of(StudyTable table) {
        return new StudyResults(List.of(table), List.of(), List.of());
    }
}
