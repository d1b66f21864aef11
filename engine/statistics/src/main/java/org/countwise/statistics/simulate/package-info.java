/** Generates trials whose truth is known. A trial depends only on its study and its own number. */
@NullMarked
package org.countwise.statistics.simulate;

import org.jspecify.annotations.NullMarked;
