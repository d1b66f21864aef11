/**
 * What goes into a fit and what comes out. Parameters are on their natural scale, in the order of {@code
 * posterior.csv}.
 */
@NullMarked
package org.countwise.shared.fit;

import org.jspecify.annotations.NullMarked;
