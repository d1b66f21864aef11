/** The routes under {@code /v1/fits}. */
@NullMarked
package org.countwise.fit.http;

import org.jspecify.annotations.NullMarked;
