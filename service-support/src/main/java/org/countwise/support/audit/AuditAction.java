package org.countwise.support.audit;

import org.countwise.shared.plan.Keyed;

/** What an entry of the audit trail says was done. */
public enum AuditAction implements Keyed {
    SUBMITTED,
    EXTENDED,
    REMOVED,
    REPEATED,
    STOPPED,
    ASSIGNED,
    DELETED,
    EXPIRED,
    /** An analysis was found on the topics that the database did not have. */
    FOUND,
    /** The user's own analyses were stored. */
    POSTED,
    /** A deleted analysis's bytes have left one place. */
    ERASED,
    READ,
    DOWNLOADED,
    /** Data were read to check or draft a plan, and nothing was stored. */
    CHECKED,
    REFUSED
}
