/**
 * Sums in a fixed order. Results must repeat to the bit in every release, so the order of their operations never
 * changes.
 */
@NullMarked
package org.countwise.shared.math;

import org.jspecify.annotations.NullMarked;
