/**
 * Accepts requests from HTTP and Kafka, and runs the stored jobs. A fit runs under a lease from the database, not inside a Kafka consumer, so
 * consumer time-outs do not affect it.
 */
@NullMarked
package org.countwise.fit.jobs;

import org.jspecify.annotations.NullMarked;
