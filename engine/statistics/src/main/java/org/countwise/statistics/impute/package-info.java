/**
 * Completes a trial from a posterior draw under a rule. A dataset depends on the seed, the draw and the rule alone,
 * and all rules share their random numbers.
 */
@NullMarked
package org.countwise.statistics.impute;

import org.jspecify.annotations.NullMarked;
