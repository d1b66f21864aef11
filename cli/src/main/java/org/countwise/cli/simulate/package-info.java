/**
 * Simulation studies on the product's own fit, impute, analyse and pool classes. A replicate depends only on the study
 * and its own number, so the results are the same at any thread count and after an interruption.
 */
@NullMarked
package org.countwise.cli.simulate;

import org.jspecify.annotations.NullMarked;
