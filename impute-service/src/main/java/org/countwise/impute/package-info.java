/**
 * The impute service: a completed dataset for each draw and rule. It has no database, and any replica can take any
 * batch.
 */
@NullMarked
package org.countwise.impute;

import org.jspecify.annotations.NullMarked;
