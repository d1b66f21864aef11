/** The gamma frailty of Keene, Roger, Hartley and Kenward (2014). */
@NullMarked
package org.countwise.statistics.dependence.frailty;

import org.jspecify.annotations.NullMarked;
