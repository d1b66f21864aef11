/**
 * Stored results. Events may arrive twice and in any order, so every write is an insert that is skipped when its key exists, and an analysis's
 * state is derived from what is there. Each transaction locks the analysis's row.
 */
@NullMarked
package org.countwise.pooling.store;

import org.jspecify.annotations.NullMarked;
