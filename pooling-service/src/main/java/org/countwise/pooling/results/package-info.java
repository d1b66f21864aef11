/** Internal. An analysis's results and the files made from them, the same in one process and in the service. */
@NullMarked
package org.countwise.pooling.results;

import org.jspecify.annotations.NullMarked;
