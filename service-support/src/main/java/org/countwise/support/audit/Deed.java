package org.countwise.support.audit;

import org.jspecify.annotations.Nullable;

/**
 * Something that is to be put on the audit trail.
 *
 * @param analysisId empty when it is about no stored analysis
 * @param subject what was acted on. It must hold no participant data.
 */
public record Deed(
        String analysisId,
        Actor actor,
        AuditAction action,
        @Nullable String subject) {}
