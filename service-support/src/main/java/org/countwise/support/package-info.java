/** The Quarkus plumbing that the services share. Nothing here knows any statistics. */
@NullMarked
package org.countwise.support;

import org.jspecify.annotations.NullMarked;
