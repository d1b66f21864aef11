/**
 * Simulation studies, on the same pipeline as a real trial. A replicate depends only on the study and its own number,
 * so the results are the same at any thread count and after an interruption.
 */
@NullMarked
package org.countwise.engine.study;

import org.jspecify.annotations.NullMarked;
