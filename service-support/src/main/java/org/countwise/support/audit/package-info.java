/** The audit trail: how each service writes, sends and checks its entries. */
@NullMarked
package org.countwise.support.audit;

import org.jspecify.annotations.NullMarked;
