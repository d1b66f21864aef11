/**
 * At-least-once delivery. A channel handles one batch of records at a time, and acknowledges it only when
 * all that came of it is written. Records may come twice and in any order.
 */
@NullMarked
package org.countwise.support.bus;

import org.jspecify.annotations.NullMarked;
