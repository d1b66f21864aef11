/**
 * Writes the sentences about the results. Their words are in templates among the resources; the classes here choose a template and give it numbers.
 * The result is plain text, which a renderer escapes.
 */
@NullMarked
package org.countwise.output.prose;

import org.jspecify.annotations.NullMarked;
