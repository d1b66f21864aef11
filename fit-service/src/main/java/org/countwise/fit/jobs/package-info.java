/**
 * Accepts requests from either interface and works off the stored jobs. A fit runs on a lease from the
 * database and not inside a consumer, so no consumer time-out can touch it.
 */
@NullMarked
package org.countwise.fit.jobs;

import org.jspecify.annotations.NullMarked;
