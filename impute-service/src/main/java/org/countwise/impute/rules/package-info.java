/** Internal. What each rule assumes about a participant's margins. */
@NullMarked
package org.countwise.impute.rules;

import org.jspecify.annotations.NullMarked;
