/**
 * The imputation model: its margins, its correlation structures, and where each parameter stands. Nothing here is
 * random.
 */
@NullMarked
package org.countwise.statistics.model;

import org.jspecify.annotations.NullMarked;
