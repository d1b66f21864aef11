/** Stored fits, and the queue of work on them. A request and its jobs are written in one transaction. */
@NullMarked
package org.countwise.fit.store;

import org.jspecify.annotations.NullMarked;
