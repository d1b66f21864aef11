/**
 * At-least-once delivery. A channel handles one batch of records at a time, and acknowledges it only when all its results are written. Records
 * may come twice and in any order.
 */
@NullMarked
package org.countwise.support.bus;

import org.jspecify.annotations.NullMarked;
