/**
 * Labels, numbers, CSV and JSON as text, and the problems found in users' input. Nothing here depends on the locale.
 */
@NullMarked
package org.countwise.shared.text;

import org.jspecify.annotations.NullMarked;
