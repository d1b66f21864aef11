/**
 * An analysis as it stands, which is all that the files, figures and sentences are made from. It is the same in one
 * process and in the pooling service.
 */
@NullMarked
package org.countwise.output.results;

import org.jspecify.annotations.NullMarked;
