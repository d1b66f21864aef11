/**
 * From files to a submission. Whatever is wrong with them is thrown as one {@code InputException} that names each
 * place and cause.
 */
@NullMarked
package org.countwise.input;

import org.jspecify.annotations.NullMarked;
