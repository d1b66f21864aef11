/**
 * Sentences. Their words are in templates among the resources; the classes here choose a template and give it numbers.
 * All is plain text, which whoever shows it must escape.
 */
@NullMarked
package org.countwise.output.prose;

import org.jspecify.annotations.NullMarked;
