/** Internal. The imputation model's parameters: their layout, and the margins and correlations that they define. */
@NullMarked
package org.countwise.shared.model;

import org.jspecify.annotations.NullMarked;
