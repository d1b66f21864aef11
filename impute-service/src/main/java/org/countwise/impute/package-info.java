/** Internal. The impute step: a completed dataset for each draw and rule. */
@NullMarked
package org.countwise.impute;

import org.jspecify.annotations.NullMarked;
