/** The routes under {@code /v1/results}. */
@NullMarked
package org.countwise.pooling.http;

import org.jspecify.annotations.NullMarked;
