package org.countwise.support.audit;

/** A service that has a database, and so keeps an audit trail. */
public interface Audited {
    AuditLog trail();
}
