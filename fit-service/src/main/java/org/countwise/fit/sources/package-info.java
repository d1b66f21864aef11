/** Reads the data that a request names by reference, from the places that the operator allows. */
@NullMarked
package org.countwise.fit.sources;

import org.jspecify.annotations.NullMarked;
