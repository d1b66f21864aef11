/** One service's schema in PostgreSQL or in an embedded H2 file, through plain SQL that both accept. */
@NullMarked
package org.countwise.support.store;

import org.jspecify.annotations.NullMarked;
