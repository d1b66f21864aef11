/** Internal. The mathematics that more than one service needs. */
@NullMarked
package org.countwise.shared.math;

import org.jspecify.annotations.NullMarked;
