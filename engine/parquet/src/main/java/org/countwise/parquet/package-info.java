/** Reads Parquet data files, and writes completed datasets as Parquet. The other modules find both through {@code ServiceLoader}. */
@NullMarked
package org.countwise.parquet;

import org.jspecify.annotations.NullMarked;
