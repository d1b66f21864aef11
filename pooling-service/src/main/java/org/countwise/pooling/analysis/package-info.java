/** Internal. The analysis models, fitted to the observed counts and to each completed dataset. */
@NullMarked
package org.countwise.pooling.analysis;

import org.jspecify.annotations.NullMarked;
