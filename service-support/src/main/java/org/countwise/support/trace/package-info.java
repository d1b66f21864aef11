/** Follows a request through the services with OpenTelemetry. */
@NullMarked
package org.countwise.support.trace;

import org.jspecify.annotations.NullMarked;
