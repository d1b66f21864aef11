/** Names the result files and puts them in a folder, either all or none, without overwriting any of the user's own. */
@NullMarked
package org.countwise.output.files;

import org.jspecify.annotations.NullMarked;
