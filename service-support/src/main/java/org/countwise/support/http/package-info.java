/** Access control and error replies, the same on every service. */
@NullMarked
package org.countwise.support.http;

import org.jspecify.annotations.NullMarked;
